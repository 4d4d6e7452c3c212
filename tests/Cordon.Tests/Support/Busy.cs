namespace Cordon.Tests.Support;

/// <summary>A scenario that uses nearly everything at once, for promises that must hold of any run.</summary>
internal static class Busy
{
    public const string Epidemic = """
        days: 70
        population:
          generate:
            kind: preferential_attachment
            people: 3000
            mean_degree: 10
            layers:
              home: { share: 0.3, weight: { uniform: [1, 9] } }
              school: { share: 0.3, weight: { geometric: { mean: 3 } } }
              work: 0.4
            attributes: { age: { uniform: [0, 89] }, region: { uniform: [1, 6] }, household: { uniform: [1, 900] } }
        disease:
          transmissibility: { home: 0.02, otherwise: 0.012 }
          susceptibility: { by: age, from: { 0: 1.3, 20: 1 } }
          infectivity: { by: age, from: { 0: 1, 80: 9 } }
          initial: { S: 0.95, W: 0.045, I: 0.005 }
          states:
            S: { infected: E }
            E: { days: { uniform: [0, 3] }, next: { I: 0.6, A: 0.4 } }
            I: { infectivity: 1, symptomatic: true, days: { geometric: { mean: 5 } }, next: { W: 0.9, D: 0.1 } }
            A: { infectivity: 0.5, susceptibility: 0.2, infected: I, days: 20, next: W }
            W: { susceptibility: 0.1, infected: E, days: { gamma: { mean: 20, sd: 5 } }, next: S }
            D: {}
        seeds: [{ count: 5 }, { probability: 0.002, who: region == 2, day: 3, days: 4 }]

        """;

    /// <summary>Nothing in it acts before day 8.</summary>
    public const string Policy = """
        interventions:
          lockdown:
            { when: day >= 8 and share(symptomatic) > 3%, until: "average(new(symptomatic), 3) < 2", per: region, repeat: true,
              compliance: 0.7, contacts: { home: 1.6, otherwise: 0.3 } }
          vaccine:
            { when: 10, capacity: 25, stock: 900, priority: age, each_for: forever, works_after: 3, waning: { half_life: 30 },
              protects: 0.5, branches: { I: { D: 0.2 } } }
          swabs:
            { when: 8, who: symptomatic or newly(covered(tracing)), capacity: 20, again_after: 5,
              test: { sensitivity: 0.8, specificity: 0.9, delay: 1 } }
          tracing:
            { who: "contacts_of(newly(positive(swabs)), work) or household_of(positive(swabs))", capacity: 30, priority: degree,
              each_for: 6, contacts: { work: 0, school: 0 } }
          bubbles: { when: 12, days: 30, who: age >= 70 and not symptomatic, sequester: { size: 4, weight: 3 } }
          party: { when: 20, days: 2, who: age < 30, infectivity: 4 }

        """;
}
