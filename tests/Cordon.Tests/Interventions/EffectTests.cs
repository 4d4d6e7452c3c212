using Cordon.Simulation;

namespace Cordon.Tests.Interventions;

/// <summary>Exact chances for each effect and their combinations: A can infect B at home and C at work, on four days.</summary>
public class EffectTests
{
    private const int Replicates = 12_000;

    // For B and then C: the factor on r, and that on the weight.
    private static readonly Dictionary<string, Func<int, (double, double, double, double)>> Expected = new()
    {
        ["""x: { who: id == "B", susceptibility: 0.3 }"""] = _ => (0.3, 1, 1, 1),
        ["""x: { who: id == "A", infectivity: 0.2, susceptibility: 0 }"""] = _ => (0.2, 1, 0.2, 1),
        ["""x: { susceptibility: 0.5, infectivity: 0.8 }, y: { who: id == "C", susceptibility: 0.5 }"""] = _ => (0.4, 1, 0.2, 1),
        ["""x: { who: id == "B", susceptibility: 2 }, y: { who: id == "A", infectivity: 1.2 }"""] = _ => (2.4, 1, 1.2, 1),
        ["""x: { when: 2, who: id == "C", susceptibility: 40 }"""] = day => (1, 1, day < 2 ? 1 : 40, 1),
        ["""x: { who: id == "C", contacts: { work: 0 }, susceptibility: 40 }"""] = _ => (1, 1, 40, 0),
        ["""x: { contacts: { work: 0.5 } }"""] = _ => (1, 1, 1, 0.5),
        ["""x: { contacts: 0.5 }, y: { who: id == "A", contacts: { work: 0.5 } }"""] = _ => (1, 0.5, 1, 0.25),
        ["""x: { who: id == "B", contacts: { home: 1.5 } }"""] = _ => (1, 1.5, 1, 1),
        ["""x: { who: id == "A", contacts: { home: 2.5, otherwise: 12 } }, y: { who: id == "B", contacts: 1.5 }"""] = _ => (1, 2.5, 1, 12),
        ["""x: { who: id == "A", contacts: 3 }, y: { who: id == "B", contacts: 0.9 }"""] = _ => (1, 0.9, 1, 3),
        ["""x: { contacts: { home: 4 } }, y: { contacts: { home: 0.5 }, susceptibility: 1.5 }"""] = _ => (1.5, 2, 1.5, 1),
        ["""x: { days: 2, contacts: 0.2 }, y: { when: 1, days: 2, contacts: { home: 2 } }"""] =
            day => (1, new[] { 0.2, 0.4, 2, 1 }[day], 1, day < 2 ? 0.2 : 1),
        ["""x: { who: id == "B", susceptibility: 0, works_after: 2 }"""] = day => (day < 2 ? 1 : 0, 1, 1, 1),
        ["""x: { who: id == "B", susceptibility: 0.2, works_after: 1, waning: { half_life: 1 } }"""] = day =>
            (new[] { 1, 0.2, 0.6, 0.8 }[day], 1, 1, 1),
        ["""x: { contacts: { work: 0 }, waning: { after: 1, over: 4 } }"""] = day => (1, 1, 1, new[] { 0, 0, 0.25, 0.5 }[day]),
    };

    public static MatrixTheoryData<string, Method, double> Cases => new(Expected.Keys, [Method.Auto, Method.Scan], [0.06, 0.3]);

    public static MatrixTheoryData<Method, double> Paths => new([Method.Auto, Method.Scan], [0.06, 0.3]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Factors_act_as_the_formula_says(string policy, Method method, double r)
    {
        var law = Enumeration.Law(3, 0, 4, 4, (from, to, day) => (from, to, Expected[policy](day)) switch
        {
            (0, 1, var (onRate, onWeight, _, _)) => Enumeration.Chance(r * onRate, 2 * onWeight),
            (0, 2, var (_, _, onRate, onWeight)) => Enumeration.Chance(r * onRate, 0.5 * onWeight),
            _ => 0,
        });
        Statistics.AssertFits(Outcomes(policy, method, r), law);
    }

    [Theory]
    [MemberData(nameof(Paths))]
    public void Compliance_and_all_or_nothing_protection_are_drawn_once_a_person(Method method, double r)
    {
        const string Policy = """x: { who: id == "B", compliance: 0.8, protects: 0.5 }, y: { who: id == "B", protects: 0.25 }""";
        Statistics.AssertChance(0.6 * 0.75 * Enumeration.Chance(r, 8), Outcomes(Policy, method, r).Select(outcome => outcome[2] != '-'));
    }

    [Fact]
    public void Waning_takes_all_or_nothing_protection_from_people_one_by_one() => Statistics.AssertFits(
        Outcomes("x: { protects: 0.8, waning: { half_life: 1 } }", Method.Auto, 1).Select(outcome => outcome[2]),
        new Dictionary<char, double> { ['0'] = 0.2, ['1'] = 0.4, ['2'] = 0.2, ['3'] = 0.1, ['-'] = 0.1 });

    [Theory]
    [InlineData("x: { branches: { I: { H: 0.5 } } }", 0.1, 0.3375)]
    [InlineData("x: { branches: { I: { H: 0.5 } } }, y: { branches: { I: { H: 0.5, D: 2 } } }", 0.05, 0.6)]
    [InlineData("x: { branches: { I: { H: 10 } } }", 1, 0)]
    [InlineData("x: { days: 1, branches: { I: { H: 0 } } }", 0.2, 0.3)]
    public void A_branch_changes_by_its_factor_and_the_others_share_the_rest(string policy, double hospital, double dead)
    {
        var model = Lab.Model("source,target;A,B", $$"""
            days: 3
            disease:
              transmissibility: 0
              states: { S: { infected: I }, I: { days: 2, next: { H: 0.2, D: 0.3, R: 0.5 } }, H: {}, D: {}, R: {} }
            seeds: [{ people: A }]
            interventions: { {{policy}} }
            """);
        Statistics.AssertFits(
            model.Run(Replicates).Select(history => model.Disease.StateNames[history.Transitions.Items[^1].Change.To]),
            new Dictionary<string, double> { ["H"] = hospital, ["D"] = dead, ["R"] = 1 - hospital - dead });
    }

    [Theory]
    [MemberData(nameof(Paths))]
    public void The_sequestered_meet_their_own_small_group_and_nobody_else(Method method, double r)
    {
        var model = Lab.Model("source,target;A,B;A,E;C,D", $$"""
            days: 1
            disease: { model: sir, transmissibility: {{r}}, infectious: 1 }
            seeds: [{ people: A }]
            interventions: { camp: { who: id != "E", sequester: { size: 2, weight: 3 } } }
            """, method);
        double chance = Enumeration.Chance(r, 3);
        var histories = model.Run(Replicates);

        Statistics.AssertFits(histories.Select(model.InfectionDays), new Dictionary<string, double>
        {
            ["0 - - - -"] = 1 - chance,
            ["0 0 - - -"] = chance / 3,
            ["0 - 0 - -"] = chance / 3,
            ["0 - - 0 -"] = chance / 3,
        });
        Assert.Equal(
            ["camp"], histories.SelectMany(each => each.Sources.Items.ToArray()).Select(each => model.Layers[each.Layer]).Distinct());
    }

    [Fact]
    public void Sequestration_keeps_to_units_and_ends_cleanly()
    {
        var model = Lab.Model("source,target;A,C", """
            days: 4
            disease: { model: seir, transmissibility: 1, latent: 0, infectious: 9 }
            seeds: [{ people: A }]
            interventions: { camp: { days: 2, per: base, sequester: { size: 9 } } }
            """, people: "id,base;A,1;B,1;C,2;D,2");
        Assert.Equal("0 0 2 -", model.InfectionDays(model.RunOnce()));
    }

    [Fact]
    public void Someone_sequestered_twice_is_in_a_group_of_each()
    {
        var model = Lab.Model("source,target;A,D;B,C", """
            days: 1
            disease: { model: sir, transmissibility: 1, infectious: 1 }
            seeds: [{ people: A }]
            interventions:
              one: { who: 'id in ["A", "B"]', sequester: { size: 2 } }
              other: { who: 'id in ["A", "C"]', sequester: { size: 2 } }
            """);
        Assert.Equal("0 0 0 -", model.InfectionDays(model.RunOnce()));
    }

    private static IEnumerable<string> Outcomes(string policy, Method method, double r)
    {
        var model = Lab.Model("source,target,weight,layer;A,B,2,home;A,C,0.5,work", $$"""
            days: 4
            disease: { model: sir, transmissibility: {{r}}, infectious: 4 }
            seeds: [{ people: A }]
            interventions: { {{policy}} }
            """, method);
        return model.Run(Replicates).Select(model.InfectionDays);
    }
}
