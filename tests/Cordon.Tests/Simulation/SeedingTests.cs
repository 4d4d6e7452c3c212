using Cordon.Simulation;

namespace Cordon.Tests.Simulation;

public class SeedingTests
{
    [Fact]
    public void A_count_picks_each_set_of_susceptible_people_equally_often()
    {
        var model = Seeded("[{ count: 2 }]");
        string[] pairs = ["0 0 - - -", "0 - 0 - -", "0 - - 0 -", "- 0 0 - -", "- 0 - 0 -", "- - 0 0 -"];
        Statistics.AssertFits(model.Run(6000).Select(model.InfectionDays), pairs.ToDictionary(pair => pair, _ => 1 / 6.0));
    }

    [Fact]
    public void A_probability_is_each_members_own_on_each_day()
    {
        var model = Seeded("[{ probability: 0.3, who: age >= 30, day: 1, days: 2 }]");
        (string Day, double Chance)[] one = [("1", 0.3), ("2", 0.7 * 0.3), ("-", 0.7 * 0.7)];
        var law = (from c in one from d in one select ($"- - {c.Day} {d.Day} -", c.Chance * d.Chance)).ToDictionary();
        Statistics.AssertFits(model.Run(8000).Select(model.InfectionDays), law);
    }

    [Fact]
    public void Nobody_is_seeded_twice_and_the_shortfall_is_counted()
    {
        var model = Seeded("[{ people: [A, A, E] }, { count: 4 }, { probability: 1 }]");
        var history = model.RunOnce();

        Assert.Equal("0 0 0 0 -", model.InfectionDays(history));
        Assert.Equal(4, history.Daily.Cases(0));
        Assert.Equal(2, history.MissedSeeds);
    }

    [Fact]
    public void A_seed_on_a_late_date_comes_though_nothing_was_going_on()
    {
        var model = Seeded("[{ people: B, day: 2027-03-02 }]\nstart: 2027-02-27");
        Assert.Equal("- 3 - - -", model.InfectionDays(model.RunOnce()));
    }

    private static Model Seeded(string seeds) => Lab.Model(
        "source,target;A,B",
        $"days: 4\ndisease: {{ model: sir, transmissibility: 0, infectious: 1, initial: {{ column: start }} }}\nseeds: {seeds}",
        people: "id,age,start;A,10,S;B,20,S;C,30,S;D,40,S;E,50,R");
}
