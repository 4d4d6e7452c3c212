using Cordon.Simulation;

namespace Cordon.Scenarios;

/// <summary>
/// Compiling the day loop takes longer than a million people do, so a toy epidemic has it done while the real population loads.
/// </summary>
internal static class WarmUp
{
    private const string Toy = """
        days: 12
        population: { generate: { kind: random, people: 200, mean_degree: 8, weight: 2, attributes: { age: { uniform: [0, 9] } } } }
        disease: { model: seir, transmissibility: 0.05, latent: 1, infectious: { uniform: [2, 3] } }
        seeds: [{ count: 20 }]
        interventions: { toy: { when: "share(infectious, age > 1) > 0", who: age > 5, compliance: 0.5, contacts: 0.5, days: 3 } }
        """;

    private static int started;

    public static void Start()
    {
        if (Interlocked.Exchange(ref started, 1) == 0)
            new Thread(Run) { IsBackground = true }.Start();
    }

    private static void Run()
    {
        var rules = Scenario.Parse(Toy).Rules;
        _ = new Ensemble(rules.Bind(rules.Population.Load(1, default), Method.Auto), 1).Run(0, 1).Count();
    }
}
