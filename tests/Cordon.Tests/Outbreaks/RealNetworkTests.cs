using Cordon.Formats;
using Cordon.Outbreaks;
using Cordon.Scenarios;
using static Cordon.Tests.Outbreaks.Graphs;

namespace Cordon.Tests.Outbreaks;

public sealed class RealNetworkTests
{
    /// <summary>The counts are the paper's Table 1. At these chances most distributions have two peaks, and both are narrow.</summary>
    [Theory]
    [InlineData("power.gml", 4941, 6594, 0.45, "2553")]
    [InlineData("cond-mat-2003.graph", 27_519, 116_181, 0.05, "1")]
    [InlineData("astro-ph.graph", 14_845, 119_652, 0.025, "1")]
    [InlineData("as-22july06.graph", 22_963, 48_436, 0.05, "1")]
    public void Every_algorithm_agrees_with_the_others_and_with_the_day_loop(string name, int people, int contacts, double p, string source)
    {
        const int Runs = 512;
        string path = Repository.SharedData($"networks/{name}");
        var population = PopulationReader.Read(new NetworkSource(path), 1, Cancel);
        var giant = new Arena(population.Network, giantOnly: true);
        Assert.Equal((people, contacts), (giant.People, giant.Contacts));

        var scenario = Scenario.Parse($$"""
            days: 600
            replicates: {{Runs}}
            population: { network: '{{path}}' }
            disease: { model: sir, transmissibility: {{p}}, infectious: { geometric: { mean: 2 } } }
            seeds: [{ people: ['{{source}}'] }]
            """);
        List<double[]> samples =
            [[.. scenario.Run(new() { Population = population }, Cancel).Replicates.Select(replicate => (double)replicate.Infections)]];
        var settings = new OutbreakSettings { P = p, Q = 0.5, Sources = [source], Runs = Runs };
        foreach (var algorithm in new[] { Algorithm.Naive, Algorithm.Fastsir, Algorithm.Lanes })
            samples.Add([.. Run(population, settings, algorithm).Sizes.Select(size => (double)size)]);

        Assert.True(samples[0].Count(size => size > people / 100) > Runs / 5);
        foreach (var (index, sample) in samples.Index())
            samples[..index].ForEach(other => Statistics.AssertSameLaw(sample, other));
    }
}
