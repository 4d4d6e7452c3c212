using System.Text.RegularExpressions;
using Cordon.Experiments;

namespace Cordon.Tests.Experiments;

public sealed class StudyExampleTests
{
    [Theory]
    [InlineData("30-four-interventions.yaml", 16, 0.42)]
    [InlineData("31-vulnerability.yaml", 4, 0.70)]
    public void The_papers_studies_start_from_its_attack_rates_and_every_policy_spares_people(string name, int cells, double attackRate)
    {
        var result = Desk.Json("experiment", Path.Combine(Repository.Root, "examples", name), "--replicates", "2")["cells"]!.AsArray();
        Assert.Equal(cells, result.Count);
        Assert.Equal(attackRate, (double)result[0]!["means"]!["attack_rate"]!["value"]!, 0.015);
        Assert.All(result.Skip(1), cell => Assert.True((double)cell!["averted"]!["infections"]!["value"]! > 0));
    }

    [Fact]
    public void The_sampled_example_finds_that_R0_raises_the_attack_rate_and_uptake_lowers_it()
    {
        var rows = Desk.Json(
            "experiment",
            Path.Combine(Repository.Root, "examples", "33-uncertain-inputs.yaml"),
            "--replicates",
            "1",
            "--set",
            "samples=20")["correlations"]!;
        Assert.Equal(("disease.r0", true), ((string)rows[0]!["factor"]!, (double)rows[0]!["partial"]!["low"]! > 0));
        Assert.Equal(("interventions.vaccine.compliance", true), ((string)rows[1]!["factor"]!, (double)rows[1]!["partial"]!["high"]! < 0));
    }

    [Fact]
    public void The_manuals_experiment_compares_the_vaccine_at_each_transmissibility()
    {
        string yaml = Regex.Match(File.ReadAllText(Path.Combine(Repository.Root, "docs", "experiments.md")), "```yaml\n([^`]*)")
            .Groups[1].Value;
        var cells = Experiment.Parse(yaml).Run(null, Desk.Cancel).Cells;
        Assert.Equal([null, null, 0, 1], cells.Select(cell => cell.Baseline));
        Assert.All(cells.Skip(2), cell => Assert.True(cell.Averted["infections"].Low > 0));
    }
}
