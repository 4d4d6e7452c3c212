namespace Cordon.Tests.Interventions;

public class TriggerTests
{
    [Theory]
    [InlineData("", "666666666666")]
    [InlineData("when: day >= 2, days: 3", "006660000000")]
    [InlineData("when: 2027-01-05, delay: 2, days: 1", "000000600000")]
    [InlineData("when: date >= 2027-01-03, until: 5", "006660000000")]
    [InlineData("when: count(infectious) > 1", "000666666666")]
    [InlineData("when: count(I) > 0, until: count(I) == 0", "066666000000")]
    [InlineData("when: count(I) > 0, until: count(I) == 0, repeat: true", "066666006660")]
    [InlineData("when: count(I) > 0, until: count(I) == 0, days: 2", "066000000000")]
    [InlineData("when: count(I) > 0, days: 2, repeat: true", "066666606666")]
    [InlineData("when: day >= 0, until: day >= 0, repeat: true", "606060606060")]
    [InlineData("when: count(I) > 0, until: count(I) == 0, every: 4", "000066666666")]
    [InlineData("days: 1, repeat: true, every: 5", "600006000060")]
    [InlineData("when: weekend, until: not weekend, repeat: true", "066000006600")]
    [InlineData("when: 'weekday in [1, 5]', days: 1, repeat: true", "600600060060")]
    [InlineData("when: new(I) == 1, days: 1, repeat: true", "060600006000")]
    [InlineData("when: cumulative(I) >= 3", "000000006666")]
    [InlineData("when: count(ever_infected) == 2, days: 1", "006000000000")]
    [InlineData("when: 'share(I, age < 18) >= 50%', days: 1, repeat: true", "066600006660")]
    [InlineData("when: share(R) > 1 / 6", "000000666666")]
    [InlineData("when: 'sum(new(I), 3) == 2', days: 1, repeat: true", "000600000000")]
    [InlineData("when: 'average(count(I), 4) >= 0.5', days: 1, repeat: true", "066666666666")]
    [InlineData("when: 'average(count(I), 4) > 1', days: 1, repeat: true", "000066000000")]
    [InlineData("when: count(I) > 0, days: 2, per: region", "033000003300")]
    [InlineData("when: count(I) > 0, until: count(I) == 0, per: household, repeat: true", "022222003330")]
    [InlineData("when: count(I) == 0 and overall(count(I)) > 0, days: 1, repeat: true, per: region", "033333003330")]
    [InlineData("when: day >= 9 and count(R) == 0, per: household", "000000000333")]
    public void It_is_in_force_on_the_days_that_its_keys_say(string keys, string covered) => Assert.Equal(covered, Street.Covered(keys));

    [Fact]
    public void One_can_follow_another_on_the_same_day_whatever_their_names()
    {
        Assert.Equal("000066600000", Street.Covered("when: active(y), until: not active(y)", "y: { when: 4, days: 3 }"));
        Assert.Equal("000066600000", Street.Covered("when: 4, days: 3", "a: { when: active(x), until: not active(x) }"));
    }

    [Theory]
    [InlineData("when: 'count(I) > 12', until: 'average(new(I), 5) < 1.5', delay: 2")]
    [InlineData("when: 'sum(new(I), 9) < 45 and day > 20', days: 3, every: 4")]
    [InlineData("when: 'share(I) > overall(share(I))', until: 'cumulative(I) > 4 * day', days: 9")]
    public void Judging_by_unit_equals_writing_one_intervention_for_each(string keys)
    {
        // The single ones have no units, so none of their days is skipped for being quiet.
        string Only(int region) =>
            System.Text.RegularExpressions.Regex.Replace(keys, @"(?<!overall\()\b(count|new|share|cumulative)\(I\)", $"$1(I, r{region})");
        var regions = Enumerable.Range(1, 6).ToList();
        var model = Lab.Bind(Busy.Epidemic.Replace("days: 70", "days: 150").Replace("0.012", "0.004").Replace("0.02,", "0.01,")
            + $"groups: {{ {string.Join(", ", regions.Select(region => $"r{region}: region == {region}"))} }}\n"
            + $"interventions:\n  all: {{ {keys}, per: region, repeat: true }}\n"
            + string.Concat(regions.Select(region => $"  only{region}: {{ {Only(region)}, repeat: true }}\n")));

        var histories = model.Run(4);
        foreach (var (history, region) in histories.SelectMany(history => regions.Select(region => (history, region))))
        {
            Assert.Equal(
                model.Log(history, $"only{region}").Spells.Select(spell => (spell.Start, spell.End)),
                model.Log(history, "all").Spells.Where(spell => spell.Unit == region - 1).Select(spell => (spell.Start, spell.End)));
        }

        Assert.True(histories.Sum(history => model.Log(history, "all").Spells.Count) > 12);
    }
}
