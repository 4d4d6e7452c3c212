using Cordon.Experiments;
using Cordon.Web.Pages;

namespace Cordon.Web.Reports;

/// <summary>An experiment's <c>report.html</c>. It has no timings, so it is the same however the runs were done.</summary>
internal static class ExperimentReport
{
    public static string Render(ExperimentRecord record) => Page.Render(ExperimentPage.Of(new(record)));
}
