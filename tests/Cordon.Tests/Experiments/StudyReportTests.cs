using System.Text.Json.Nodes;

namespace Cordon.Tests.Experiments;

[Trait("Needs", "Browser")]
public sealed class StudyReportTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private readonly Desk desk = new();

    [Fact]
    public async Task An_experiment_opens_with_the_infections_averted_and_keeps_names_as_text()
    {
        const string Name = "<img src=x> & co";
        var result = Desk.Json("experiment", "--out", desk["out"], desk.Write("s.yaml", Desk.Village + $$"""
            replicates: 6
            output: [vulnerability]
            scenarios:
              nothing: { interventions.vaccine: off, interventions.closure: off }
              closure: { interventions.vaccine: off }
              "{{Name}}": {}
            """));
        await using var tab = await Open();

        Assert.StartsWith($"“{Name}” averts the most infections", await tab.Page.InnerTextAsync(".lead"), StringComparison.Ordinal);
        Assert.Equal(
            [Averted(result["cells"]![2]!), Averted(result["cells"]![1]!)],
            await tab.Page.EvaluateAsync<double[]>("document.querySelector('.drawing').data[0].x"));

        static double Averted(JsonNode cell) => (double)cell["averted"]!["infections"]!["value"]!;
    }

    [Fact]
    public async Task A_sampled_design_has_a_dot_for_each_cell()
    {
        var result = Desk.Json("experiment", "--out", desk["out"], desk.Write("s.yaml", Desk.Village
            + "samples: 8\nfactors: { disease.transmissibility: { from: 0.01, to: 0.1 } }"));
        await using var tab = await Open();
        Assert.Equal(
            result["cells"]!.AsArray().Select(cell => (double)cell!["means"]!["attack_rate"]!["value"]!),
            await tab.Page.EvaluateAsync<double[]>("document.querySelector('.panels .drawing').data[0].y"));
    }

    [Fact]
    public async Task A_fit_shows_the_data_with_their_gaps()
    {
        string seen = desk.Write("seen.csv", "day,infectious\n3,14\n4,\n6,40\n");
        Desk.Run(
            "calibrate",
            desk.Write("s.yaml", Desk.Village + "fit: { particles: 20, rounds: 2 }"),
            "--observed",
            seen,
            "--out",
            desk["out"]);
        await using var tab = await Open();
        Assert.Equal("[[3,4,5,6],[14,null,null,40]]", await tab.Page.EvaluateAsync<string>(
            "(dots => JSON.stringify([dots.x, dots.y]))(document.querySelector('.drawing').data.at(-1))"));
    }

    public void Dispose() => desk.Dispose();

    /// <summary>Also checks that the report can be made again from its record, and that all of it is drawn.</summary>
    private async Task<Tab> Open()
    {
        string page = await File.ReadAllTextAsync(desk["out/report.html"], Desk.Cancel);
        File.Delete(desk["out/report.html"]);
        Desk.Run("report", desk["out"]);
        Assert.True(page == await File.ReadAllTextAsync(desk["out/report.html"], Desk.Cancel));

        var tab = await browser.Open(page);
        Assert.Equal(await tab.Page.Locator("figure.chart").CountAsync(), await tab.Page.Locator(".js-plotly-plot").CountAsync());
        Assert.Empty(tab.Faults);
        return tab;
    }
}
