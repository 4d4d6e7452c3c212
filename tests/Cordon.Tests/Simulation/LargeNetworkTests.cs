using Cordon.Scenarios;
using Cordon.Simulation;

namespace Cordon.Tests.Simulation;

public class LargeNetworkTests
{
    [Theory]
    [InlineData(Method.Auto, 0.025, 20)]
    [InlineData(Method.Scan, 0.025, 20)]
    [InlineData(Method.Auto, 0.3, 3)]
    public void A_random_graph_follows_the_final_size_equation(Method method, double r, int degree)
    {
        var result = Scenario.Parse($$"""
            days: 400
            replicates: 3
            population: { generate: { kind: random, people: 150000, mean_degree: {{degree}} } }
            disease: { model: seir, transmissibility: {{r}}, latent: 2, infectious: { table: { 2: 0.5, 6: 0.5 } } }
            seeds: [{ count: 150 }]
            """).Run(new() { Method = method }, TestContext.Current.CancellationToken);

        // Newman (2002): only the mean chance over a whole stay matters to the size of a major outbreak.
        double chance = 1 - ((Math.Pow(1 - r, 2) + Math.Pow(1 - r, 6)) / 2), size = 1;
        for (int step = 0; step < 1000; step++)
            size = 1 - (0.999 * Math.Exp(-degree * chance * size));
        Assert.Equal(size, result.AttackRate.Mean, 0.005);
    }

    [Theory]
    [InlineData("power.gml", 0.3)]
    [InlineData("facebook_combined.txt.gz", 0.006)]
    [InlineData("astro-ph.graph", 0.008)]
    [InlineData("cond-mat-2003.graph", 0.02)]
    [InlineData("as-22july06.graph", 0.02)]
    [InlineData("email-Enron.txt.gz", 0.005)]
    public void The_methods_agree_on_real_networks(string file, double r)
    {
        var scenario = Scenario.Parse($$"""
            days: 120
            replicates: 300
            population: { network: '{{Repository.SharedData("networks/" + file)}}' }
            disease: { model: seir, transmissibility: {{r}}, latent: 1, infectious: { geometric: { mean: 4 } } }
            seeds: [{ count: 40 }]
            """);
        var cancel = TestContext.Current.CancellationToken;
        var options = new RunOptions { Population = scenario.LoadPopulation(cancel) };
        var auto = scenario.Run(options, cancel).Replicates;
        var scan = scenario.With("seed=2").Run(options with { Method = Method.Scan }, cancel).Replicates;

        Assert.True(auto.Average(run => run.Infections) > 300);
        Statistics.AssertSameLaw(auto.Select(run => run.AttackRate), scan.Select(run => run.AttackRate));
        Statistics.AssertSameLaw(auto.Select(run => (double)run.PeakDay), scan.Select(run => (double)run.PeakDay));
    }

    [Fact]
    public void The_methods_agree_under_every_kind_of_intervention()
    {
        var scenario = Scenario.Parse(Busy.Epidemic + Busy.Policy + "replicates: 250");
        var cancel = TestContext.Current.CancellationToken;
        var auto = scenario.Run(null, cancel).Replicates;
        var scan = scenario.With("seed=2").Run(new() { Method = Method.Scan }, cancel).Replicates;

        Statistics.AssertSameLaw(auto.Select(run => (double)run.Infections), scan.Select(run => (double)run.Infections));
        Statistics.AssertSameLaw(auto.Select(run => (double)run.NewInfections[20]), scan.Select(run => (double)run.NewInfections[20]));
    }
}
