using Cordon.Simulation;
using Cordon.Simulation.Recording;

namespace Cordon.Tests.Simulation;

/// <summary>The calendar of the model, where transmission is certain and so every day is known.</summary>
public class DayTests
{
    private const string Chain = "source,target;A,B;B,C";

    public static TheoryData<Method> Methods => [Method.Auto, Method.Scan];

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_latent_stay_of_0_passes_straight_through(Method method)
    {
        var model = Certain(Chain, "latent: 0, infectious: 2", method);
        var history = model.RunOnce();

        Assert.Equal("0 0 1", model.InfectionDays(history));
        Assert.Equal([1, 2, 2, 1, 0, 0, 0, 0], model.InState(history, "I"));
        Assert.Equal([0, 0, 1, 2, 3, 3, 3, 3], model.InState(history, "R"));
        Assert.Equal([1, 1, 0, 0, 0, 0, 0, 0], model.Column(history, DailyCounts.NewInfections));
        Assert.Equal([1, 0, 0, 0, 0, 0, 0, 0], model.Column(history, DailyCounts.NewSeeded));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Latent_people_do_not_transmit(Method method)
    {
        var model = Certain(Chain, "latent: 2, infectious: 2", method);
        var history = model.RunOnce();

        Assert.Equal("0 2 5", model.InfectionDays(history));
        Assert.Equal([0, 0, 1, 1, 0, 1, 1, 0], model.InState(history, "I"));
        Assert.Equal([1, 0, 1, 0, 0, 0, 0, 0], history.Offspring);
        Assert.Equal([2, 0, 3, 0, 0, 0, 0, 0], history.GenerationDays);
    }

    [Theory]
    [InlineData("source,target;B,A;C,B", false, "0 0 1")]
    [InlineData("source,target;A,B;C,B", true, "0 0 -")]
    [InlineData("source,target;B,A;B,C", true, "0 - -")]
    [InlineData("source,target,weight;A,B,0.001;B,C,0", false, "0 0 -")]
    public void A_contact_works_both_ways_unless_directed_and_never_at_weight_0(string contacts, bool directed, string expected)
    {
        foreach (var method in Enum.GetValues<Method>())
        {
            var model = Certain(contacts, "latent: 0, infectious: 2", method, directed);
            Assert.Equal(expected, model.InfectionDays(model.RunOnce()));
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Two_sources_infect_a_person_once_and_both_are_kept(Method method)
    {
        var model = Certain("source,target;A,B;A,C;B,D;C,D;C,D", "latent: 0, infectious: 1", method);
        var history = model.RunOnce();

        Assert.Single(history.Infections.Items.ToArray(), infection => infection.Case.Person == 3);
        Assert.Equal(
            [1, 2], history.Sources.Items.ToArray().Where(source => source.Case.Person == 3).Select(source => source.Infector.Person));
    }

    [Fact]
    public void Reinfections_are_numbered_episodes()
    {
        var model = Lab.Model(
            "source,target;A,B", "days: 4\ndisease: { model: sis, transmissibility: 1, infectious: 1 }\nseeds: [{ people: A }]");
        var history = model.RunOnce();

        Assert.Equal(
            [(0, 0, 1, 0), (1, 0, 1, 1), (0, 1, 2, 1), (1, 2, 2, 2), (0, 3, 3, 2)],
            history.Infections.Items.ToArray().Select(
                each => (each.Case.Person, (int)each.Case.InfectedOn, (int)each.Case.Episode, (int)each.Infector.Episode)));
        Assert.Equal(2, history.EverInfected);
    }

    [Theory]
    [InlineData(Method.Auto, 1)]
    [InlineData(Method.Auto, 0.2)]
    [InlineData(Method.Scan, 0.2)]
    public void A_new_infection_ends_the_old_stay_and_its_planned_attempts(Method method, double r)
    {
        var model = Lab.Model("source,target;A,B", $$"""
            days: 12
            disease:
              transmissibility: {{r}}
              initial: S
              states:
                S: { infected: I }
                I: { infectivity: 1, days: 8, next: R, infected: Q }
                Q: { infectivity: 1e-9, days: 9, next: R }
                R: {}
            seeds: [{ people: A }, { people: A, day: 1 }]
            """, method, directed: true);
        var histories = model.Run(300);

        Assert.All(histories, history => Assert.Contains(model.InfectionDays(history), (string[])["0 0", "0 -"]));
        Assert.All(histories, history => Assert.Equal([0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0], model.InState(history, "Q")));
    }

    [Fact]
    public void Stays_and_first_states_can_come_from_the_people_table()
    {
        var model = Lab.Model(
            "source,target;A,B;A,C;A,D",
            "days: 5\ndisease: { model: sir, transmissibility: 1, infectious: { column: ill }, initial: { column: start } }",
            people: "id,ill,start;A,1,I;B,3,;C,1.6,S;D,9,R");
        var history = model.RunOnce();

        Assert.Equal("0 0 0 -", model.InfectionDays(history));
        Assert.Equal([1, 2, 2, 1, 0], model.InState(history, "I"));
        Assert.Equal(1, history.Daily.Row(0)[DailyCounts.NewSeeded]);
    }

    [Fact]
    public void Branches_and_stays_go_by_attribute()
    {
        var model = Lab.Model("source,target;A,B", """
            days: 9
            disease:
              transmissibility: 0
              states:
                S: { infected: I }
                I:
                  days: { by: sex, values: { f: { table: { 1: 0.25, 4: 0.75 } } }, otherwise: 2 }
                  next: { by: age, from: { 65: { D: 0.3, R: 0.7 }, 0: R } }
                D: {}
                R: {}
            seeds: [{ count: 2 }]
            """, people: "id,age,sex;A,64,m;B,65,f");
        var leaving = model.Run(8000).Select(history => string.Join(' ', history.Transitions.Items.ToArray()
            .Where(entry => entry.Day > 0).OrderBy(entry => entry.Change.Person)
            .Select(entry => $"{model.Disease.StateNames[entry.Change.To]}{entry.Day}")));

        Statistics.AssertFits(leaving, new Dictionary<string, double>
        {
            ["R2 D1"] = 0.25 * 0.3,
            ["R2 R1"] = 0.25 * 0.7,
            ["R2 D4"] = 0.75 * 0.3,
            ["R2 R4"] = 0.75 * 0.7,
        });
    }

    private static Model Certain(string contacts, string stays, Method method, bool directed = false) => Lab.Model(
        contacts, $"days: 8\ndisease: {{ model: seir, transmissibility: 1, {stays} }}\nseeds: [{{ people: [A] }}]", method,
        directed: directed);
}
