using Cordon.Scenarios;
using static Cordon.Benchmarks.Bench;
using static Cordon.Benchmarks.Workloads;

namespace Cordon.Benchmarks;

internal static class PolicySuite
{
    // From section 2.4 of the EpiFast paper.
    private const string ThreeRules = """
        groups: { school_age: age >= 5 and age < 18 }
        interventions:
          antivirals: { when: count(infectious) > 100, who: occupation == "critical", days: 14, susceptibility: 0.13, infectivity: 0.2 }
          close_schools: { when: "share(infectious, school_age) > 0.1%", who: school_age, contacts: { school: 0 } }
          stay_home: { when: share(ever_infected) > 5%, compliance: 0.1, contacts: { home: 1, otherwise: 0 } }
        """;

    public static void Run(Bench bench)
    {
        string free = Seir(Random(1_000_000, more: Layered), r: 0.022, unit: 225);
        string[] scenarios =
        [
            bench.Write("free.yaml", free),
            bench.Write("rules.yaml", free + ThreeRules),
            bench.Write("few.yaml", free + Tracing(0.1)),
            bench.Write("many.yaml", free + Tracing(0.4)),
        ];
        var timed = Race(5, [.. scenarios.Select<string, Func<Timed>>(scenario => () => Simulate(scenario, 20))]);
        Print("no interventions", timed[0]);
        Print("the three-rule policy", timed[1], $"{(timed[1].PerInfection / timed[0].PerInfection) - 1:+0%;-0%} per infection");
        Print("tracing the contacts of 10% of cases", timed[2]);
        double traced = 20 * ((0.4 * timed[3].Infections) - (0.1 * timed[2].Infections));
        Print(
            "tracing the contacts of 40% of cases",
            timed[3],
            $"{(timed[3].Seconds - timed[2].Seconds) / traced * 1e9:0} ns for each further contact");

        Pairing("the three-rule policy, 20 seeds", Seir(Random(100_000, more: Layered), r: 0.022, unit: 225), ThreeRules);
        Pairing(
            "vaccinating 2%, 20 seeds",
            Seir(Random(100_000, more: Layered), r: 0.022, unit: 225),
            "interventions: { vaccine: { compliance: 0.02, susceptibility: 0.3 } }");
    }

    /// <summary>The quarantine has no effect, so the epidemic is the same and the extra time is the tracing's.</summary>
    private static string Tracing(double share) => $$"""
        interventions:
          report: { who: newly(symptomatic), compliance: {{share}} }
          trace: { who: contacts_of(covered(report)), each_for: 7 }
        """;

    /// <summary>The variance of the infections averted with shared draws, against that with independent ones.</summary>
    private static void Pairing(string what, string free, string policy)
    {
        double[] without = Infections(free), with = Infections(free + policy);
        double paired = Variance([.. without.Zip(with, (one, other) => one - other)]), apart = Variance(without) + Variance(with);
        Console.WriteLine($"pairing, {what}: {without.Average() - with.Average():N0} averted, "
            + $"sd {Math.Sqrt(paired):N0} paired and {Math.Sqrt(apart):N0} apart; {apart / paired:0.0} times less variance");

        static double[] Infections(string yaml) =>
            [.. Scenario.Parse("replicates: 1000\n" + yaml).Run().Replicates.Select(replicate => (double)replicate.Infections)];

        static double Variance(double[] values) =>
            values.Average() is var mean ? values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1) : 0;
    }
}
