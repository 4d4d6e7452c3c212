using Cordon.Scenarios;

namespace Cordon.Tests.Scenarios;

public class LibraryTests
{
    [Fact]
    public void The_manuals_example_runs_and_is_this_code()
    {
        double[] attackRates = Example(Path.Combine(Repository.Root, "examples", "01-first-outbreak.yaml"));
        Assert.True(attackRates[0] < attackRates[1] && attackRates[1] < attackRates[2]);

        string manual = File.ReadAllText(Path.Combine(Repository.Root, "docs", "library.md"));
        string source = File.ReadAllText(Path.Combine(Repository.Root, "tests", "Cordon.Tests", "Scenarios", "LibraryTests.cs"));
        Assert.All(manual.Split("```csharp")[1].Split("```")[0].Split('\n'), line => Assert.Contains(line.Trim(), source));
    }

    [Fact]
    public void Quantiles_are_those_of_R()
    {
        // quantile(c(1, 2, 4, 8, 16, 32), c(.025, .25, .5, .75, .975))
        Assert.Equal(new(10.5, 1, 1.125, 2.5, 6, 14, 30, 32), Results.Spread.Of([8, 1, 32, 4, 2, 16]));
    }

    private static double[] Example(string path)
    {
        var scenario = Scenario.Load(path).With("replicates=5");
        var options = new RunOptions { Population = scenario.LoadPopulation() };

        var attackRates = new List<double>();
        foreach (string r in new[] { "0.016", "0.02", "0.024" })
        {
            var result = scenario.With($"disease.transmissibility={r}").Run(options);
            attackRates.Add(result.AttackRate.Median);
            Console.WriteLine($"{r}: {result.AttackRate.Median:P0} infected, peak on day {result.PeakDay.Median}");
        }

        return [.. attackRates];
    }
}
