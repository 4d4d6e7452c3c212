namespace Cordon.Benchmarks;

/// <summary>The scenarios that are measured: SEIR with a latent stay of 2 days and an infectious one of 4.</summary>
internal static class Workloads
{
    /// <summary>Minutes with a mean of 225, so that with a unit of 225 the epidemic is about as large as without weights.</summary>
    public const string Layered = """
        layers:
          {
            home: { share: 0.2, weight: { uniform: [240, 720] } },
            school: { share: 0.2, weight: { uniform: [60, 420] } },
            work: { share: 0.3, weight: { uniform: [30, 390] } },
            community: { share: 0.3, weight: { uniform: [5, 115] } }
          },
        attributes: { age: { uniform: [0, 84] }, occupation: { values: { critical: 0.05, other: 0.95 } } }
        """;

    public static string Random(int people, double meanDegree = 20, string more = "") =>
        $"generate: {{ kind: random, people: {people}, mean_degree: {meanDegree}, {more.ReplaceLineEndings(" ")} }}";

    public static string Seir(string population, double r = 0.02, double unit = 1, int seeds = 20) => $$"""
        days: 180
        population: { {{population}} }
        disease: { model: seir, transmissibility: {{r}}, unit: {{unit}}, latent: 2, infectious: 4 }
        seeds: [{ count: {{seeds}} }]

        """;
}
