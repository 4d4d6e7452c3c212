using static Cordon.Tests.Outbreaks.Invocation;

namespace Cordon.Tests.Outbreaks;

[Trait("Needs", "Browser")]
public sealed class ReportTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task The_heat_map_has_each_mean_in_its_place()
    {
        await using var tab = await Open("phases", Tangle(scratch), "--p", "0.1,0.3,0.5", "--q", "0.5,1", "--runs", "500");
        double[][] rows = await tab.Page.Locator(".drawing").First.EvaluateAsync<double[][]>("plot => plot.data[0].z");
        double[] shares =
            [.. File.ReadLines(scratch["out/phases.csv"]).Skip(1).Select(line => double.Parse(line.Split(',')[3], null) / 500)];

        Assert.Equal([[shares[0], shares[2], shares[4]], [shares[1], shares[3], shares[5]]], rows);
        Assert.Equal(3, await tab.Page.Locator(".hm image").CountAsync());
        Assert.NotEqual(0, await tab.Page.Locator(".panels .bars").CountAsync());
        await AssertDrawn(tab);
    }

    [Fact]
    public async Task The_bars_hold_every_run()
    {
        await using var tab = await Open("outbreaks", Tangle(scratch), "--p", "0.3", "--q", "0.5", "--runs", "500", "--method", "naive");
        Assert.Equal(1, (await tab.Page.Locator(".drawing").First.EvaluateAsync<double[]>("plot => plot.data[0].y")).Sum(), 1e-12);
        Assert.Contains("Duration", await tab.Page.Locator("figure h3").AllTextContentsAsync());
        await AssertDrawn(tab);
    }

    [Theory]
    [InlineData("outbreaks")]
    [InlineData("phases")]
    [InlineData("centrality")]
    public async Task One_run_on_two_people_with_markup_for_ids_fits_a_phone(string command)
    {
        const string Id = "</script><img src=x>";
        await using var tab = await Open(
            command, scratch.Write("pair.csv", $"source,target\n{Id},b\n"), "--p", "1", "--q", "1", "--runs", "1", "--source", Id);
        await tab.Page.SetViewportSizeAsync(360, 700);
        await tab.Page.WaitForFunctionAsync("document.documentElement.scrollWidth === 360");
        Assert.Contains(Id, await tab.Page.Locator("main").InnerTextAsync());
        await AssertDrawn(tab);
    }

    private static async Task AssertDrawn(Tab tab)
    {
        Assert.Empty(tab.Faults);
        int figures = await tab.Page.Locator("figure").CountAsync();
        Assert.InRange(figures, 2, 11);
        Assert.Equal(figures, await tab.Page.Locator("figure:has(.trace path, .hm image):has(.xtitle):has(.ytitle)").CountAsync());
    }

    private Task<Tab> Open(params string[] command)
    {
        Succeed([.. command, "--out", scratch["out"]]);
        return browser.Open(File.ReadAllText(scratch["out/report.html"]));
    }
}
