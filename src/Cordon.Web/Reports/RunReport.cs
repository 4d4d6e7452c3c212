using Cordon.Results;
using Cordon.Web.Pages;

namespace Cordon.Web.Reports;

/// <summary>The content of <c>report.html</c>: one file that opens offline, the same for equal records.</summary>
internal static class RunReport
{
    public static string Render(RunRecord record) => Page.Render(RunPage.Of(record));
}
