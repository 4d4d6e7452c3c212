using Cordon.Results;
using Cordon.Web.Reports;
using Microsoft.Playwright;

namespace Cordon.Tests.Reports;

[Trait("Needs", "Browser")]
public sealed class RunReportBrowserTests(Browser browser) : IClassFixture<Browser>
{
    [Fact]
    public async Task Every_chart_is_drawn_offline_with_the_values_of_the_record()
    {
        var record = new SampleRun
        {
            Replicates = 5,
            Days = 60,
            Start = new(2027, 1, 4),
            States = ["S", "I", "R"],
            Layers = ["home", "work"],
            Groups = ["young", "old"],
        }.Record();
        var (curves, summary) = (record.Curves, record.Summary);
        await using var tab = await browser.Open(RunReport.Render(record));

        var expected = new Dictionary<string, double[][]>
        {
            ["People infectious"] = Edges(curves.Infectious),
            ["New infections"] = Edges(curves.NewInfections),
            ["Cumulative infections"] = Edges(curves.CumulativeInfections),
            ["S"] = Edges(curves.States["S"]),
            ["I"] = Edges(curves.States["I"]),
            ["R"] = Edges(curves.States["R"]),
            ["Infections by layer, each day"] = [curves.Layers["work"], curves.Layers["home"]],
            ["Infections by layer, in total"] =
                [[summary.InfectionsByLayer["work"].Median, summary.InfectionsByLayer["home"].Median]],
            ["Attack rate by age"] = [[.. summary.AttackRateBy["age"].Select(group => group.AttackRate.Median)]],
        };
        foreach (var (title, values) in expected)
            Assert.Equal(values, await Ask<double[][]>(tab, title, "plot.data.map(t => t.orientation ? t.x : t.y)"));

        const string FirmOrFaint = "plot.data[0].y.map((y, day) => y ?? plot.data[1].y[day] ?? -1)";
        Assert.Equal(
            curves.Reproduction.Select(value => value ?? -1),
            await Ask<double[]>(tab, "Realised reproduction number", FirmOrFaint));
        Assert.Equal(
            curves.GenerationTime.Select(value => value ?? -1),
            await Ask<double[]>(tab, "Generation time", FirmOrFaint));
        Assert.Equal(1, await Ask<double>(tab, "Realised reproduction number", "plot.layout.shapes[0].y0"));

        var young = summary.AttackRateBy["age"][0].AttackRate;
        Assert.Equal(young.Q025, await Ask<double>(tab, "Attack rate by age", "plot.calcdata[0][0].xs"), 1e-12);
        Assert.Equal(young.Q975, await Ask<double>(tab, "Attack rate by age", "plot.calcdata[0][0].xh"), 1e-12);
        Assert.Equal(["2027-01-04", "2027-03-04"], await Ask<string[]>(tab, "S", "plot._fullLayout.xaxis.range"));

        await AssertDrawn(tab, charts: expected.Count + 2);
    }

    [Fact]
    public async Task Users_text_stays_text()
    {
        const string Script = "</script><script>throw 1</script><!--";
        string[] names = ["<b>x</b> &amp;", "%{y}<extra>", "<a href='#'>a</a>", "$x$<br>\"é\""];
        string[] groups = ["10", "007", "1e3", "2027-01-04", .. names];
        var record = new SampleRun
        {
            Name = Script,
            Replicates = 2,
            Days = 30,
            States = names[..3],
            Layers = names,
            Attribute = "<i>%{x}</i>",
            Groups = groups,
            Notes = [Script],
        }.Record();
        await using var tab = await browser.Open(RunReport.Render(record));
        var (page, bars) = (tab.Page, Figure(tab, "Attack rate by <i>%{x}</i>"));

        Assert.StartsWith(Script, await page.TitleAsync());
        Assert.Equal(Script, await page.Locator("h1").TextContentAsync());
        Assert.Equal(record.ScenarioYaml, await page.Locator("pre").TextContentAsync());
        Assert.Contains($"Warning. {Script}", await page.Locator(".notice").AllTextContentsAsync());
        Assert.Equal(names[..3], await page.Locator(".panels h3").AllTextContentsAsync());
        Assert.Equal(names.Reverse(), await page.Locator(".legend li").AllTextContentsAsync());
        Assert.Equal(groups, await bars.Locator(".ytick text").AllTextContentsAsync());
        Assert.Equal("<i>%{x}</i>", await bars.Locator(".ytitle").TextContentAsync());

        string overLayers = await Hover(Figure(tab, "Infections by layer, each day"), 0.5f);
        Assert.All(names, name => Assert.Contains($"{name}: ", overLayers));
        Assert.StartsWith($"{names[1]}Median: ", await Hover(bars, 5.5f / groups.Length));
        await AssertDrawn(tab, charts: 11);
    }

    [Fact]
    public async Task Interventions_are_marked_under_the_curves_and_fit_a_phone()
    {
        const string Name = "<b>%{z}</b> \"&amp;";
        SamplePolicy[] policies =
        [
            new(Name, (replicate, day) => replicate == 0 && day >= 10) { LimitsContacts = true },
            new("unused", (_, _) => false),
            new("vaccine", (_, day) => day < 5),
            new("testing", (_, _) => true) { GivesTests = true },
        ];
        var record = new SampleRun { Replicates = 4, Days = 40, Start = new(2027, 1, 4), Policies = policies }.Record();
        var started = record.Interventions.Where(each => each.Name != "unused").ToList();
        await using var tab = await browser.Open(RunReport.Render(record), width: 360);

        foreach (string title in new[] { "People infectious", "New infections", "Cumulative infections" })
        {
            Assert.Equal(started.Select(each => each.InForce), await Ask<double[][]>(tab, title, "plot.data.at(-1).z"));
            Assert.Equal([Name, "vaccine", "testing"], await Figure(tab, title).Locator(".annotation-text").AllTextContentsAsync());
        }

        var curve = Figure(tab, "People infectious");
        Assert.Contains($"{Name}: in force in 25% of replicates", await Hover(curve, 1 / 6f, plot: "xy2"));
        Assert.Equal(Edges(started[0].Covered), await Ask<double[][]>(tab, Name, "plot.data.map(t => t.y)"));
        Assert.Equal(0, await tab.Page.Locator("html, .table").EvaluateAllAsync<int>(
            "all => all.filter(box => box.scrollWidth > box.clientWidth).length"));
        await AssertDrawn(tab, charts: 12);
    }

    [Fact]
    public async Task One_day_of_one_replicate_fits_a_narrow_screen()
    {
        var sample = new SampleRun
        {
            Name = new string('W', 80),
            Days = 1,
            Replicates = 1,
            R0 = 0,
            States = ["S", "I", "R"],
            Groups = [.. Enumerable.Range(0, 100).Select(age => $"{age}")],
        };
        await using var tab = await browser.Open(RunReport.Render(sample.Record()), width: 360);

        Assert.Equal(360, await tab.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.Equal(100, await Figure(tab, "Attack rate by age").Locator(".point").CountAsync());
        Assert.Equal(0, await tab.Page.Locator(".errorbar").CountAsync());
        await AssertDrawn(tab, charts: 7);
    }

    private static double[][] Edges(Band band) => [band.Q025, band.Q975, band.Q25, band.Q75, band.Median];

    private static ILocator Figure(Tab tab, string title) =>
        tab.Page.Locator("figure", new() { Has = tab.Page.Locator("h3").GetByText(title, new() { Exact = true }) });

    private static Task<T> Ask<T>(Tab tab, string title, string expression) =>
        Figure(tab, title).Locator(".drawing").EvaluateAsync<T>($"plot => {expression}");

    /// <summary>The label that shows with the pointer halfway across a chart and some way down it.</summary>
    private static async Task<string> Hover(ILocator figure, float down, string plot = "xy")
    {
        var area = figure.Locator($".nsewdrag[data-subplot={plot}]");
        var box = (await area.BoundingBoxAsync())!;
        await area.HoverAsync(new() { Force = true, Position = new() { X = box.Width / 2, Y = box.Height * down } });
        return (await figure.Locator(".hoverlayer:has(text)").TextContentAsync())!;
    }

    private static async Task AssertDrawn(Tab tab, int charts)
    {
        Assert.Empty(tab.Faults);
        Assert.Equal(charts, await tab.Page.Locator("figure").CountAsync());
        Assert.Equal(charts, await tab.Page.Locator("figure:has(.trace path):has(.xtitle):has(.ytitle)").CountAsync());
    }
}
