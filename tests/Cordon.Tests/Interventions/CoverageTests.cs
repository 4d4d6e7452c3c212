namespace Cordon.Tests.Interventions;

public class CoverageTests
{
    [Theory]
    [InlineData("who: symptomatic", "011211001110")]
    [InlineData("who: infected", "112211011110")]
    [InlineData("who: ever_infected", "112222233333")]
    [InlineData("who: susceptible and age < 50", "332222211111")]
    [InlineData("who: symptomatic, when: 2, days: 3", "001210000000")]
    [InlineData("who: symptomatic, each_for: 2", "011110001100")]
    [InlineData("who: symptomatic, days: 4, each_for: 6", "011222211000")]
    [InlineData("who: newly(symptomatic)", "010100001000")]
    [InlineData("who: contacts_of(I)", "033422002220")]
    [InlineData("who: 'contacts_of(I, work)'", "022211001110")]
    [InlineData("who: 'contacts_of(newly(I), work)', each_for: 4", "022220001111")]
    [InlineData("who: household_of(I)", "022222003330")]
    [InlineData("who: 'household_of(I, region) and not I'", "022122002220")]
    [InlineData("who: 'household_of(id == \"F\")'", "111111111111")]
    [InlineData("who: R and weekend", "000000002200")]
    [InlineData("capacity: 2", "246666666666")]
    [InlineData("capacity: 10%, per: region", "222444666666")]
    [InlineData("capacity: 2, stock: 5, each_for: 2", "243100000000")]
    [InlineData("capacity: 1, stock: 67%, per: region", "244444444444")]
    [InlineData("who: not ever_infected, capacity: 1, priority: -age", "123444433333")]
    [InlineData("who: age < 18, each_for: 1, again_after: 5", "200002000020")]
    [InlineData("who: age < 18, each_for: 3, again_after: 2, days: 5", "222222200000")]
    public void It_covers_the_people_that_its_keys_say(string keys, string covered) => Assert.Equal(covered, Street.Covered(keys));

    [Theory]
    [InlineData("age", "D B C A E F")]
    [InlineData("-age", "E A C B D F")]
    [InlineData("100 * (job == \"nurse\") + age", "B C D A E F")]
    [InlineData("degree - age / 1000", "A E C B D F")]
    public void The_highest_priority_goes_first_and_a_missing_one_last(string priority, string order)
    {
        foreach (var (day, id) in order.Split(' ').Index())
        {
            string covered = Street.Covered($"who: covered(queue) and id == \"{id}\"", $"queue: {{ capacity: 1, priority: '{priority}' }}");
            Assert.Equal(day, covered.IndexOf('1', StringComparison.Ordinal));
        }
    }

    [Fact]
    public void Ties_in_priority_go_by_lot()
    {
        var model = Street.With("{ queue: { capacity: 1 }, x: { who: covered(queue) and id == \"C\" } }");
        Statistics.AssertFits(
            model.Run(3000).Select(history => Array.IndexOf(model.Covered(history, "x"), 1)),
            Enumerable.Range(0, 6).ToDictionary(day => day, _ => 1 / 6.0));
    }

    [Fact]
    public void Those_who_refuse_once_refuse_every_time()
    {
        var model = Street.With("{ x: { who: id == \"C\", compliance: 0.3, days: 1, repeat: true, every: 4 } }");
        Statistics.AssertFits(
            model.Run(4000).Select(history => string.Concat(model.Covered(history, "x"))),
            new Dictionary<string, double> { ["100010001000"] = 0.3, ["000000000000"] = 0.7 });
    }

    [Theory]
    [InlineData("who: symptomatic, test: { valid_for: 2 }", "011110001100")]
    [InlineData("who: symptomatic, test: { delay: 2, valid_for: 1 }", "000101000010")]
    [InlineData("test: { delay: 1 }, when: 3, days: 1", "000022222220")]
    [InlineData("again_after: 1, test: { detects: E, valid_for: 1 }", "101000010000")]
    [InlineData("again_after: 1, test: { valid_for: 2 }", "011221101111")]
    [InlineData("who: symptomatic, stock: 1, test: {}", "011111110000")]
    public void A_result_is_known_only_after_its_delay(string testing, string positive) =>
        Assert.Equal(positive, Street.Covered("who: positive(swab)", $"swab: {{ {testing} }}"));

    [Fact]
    public void Tests_err_at_their_stated_rates()
    {
        var model = Street.With("""
            { swab: { when: 1, days: 1, test: { sensitivity: 0.7, specificity: 0.9 } },
              ill: { who: positive(swab) and id == "A" }, well: { who: positive(swab) and id == "C" } }
            """);
        var histories = model.Run(6000);
        Statistics.AssertChance(0.7, histories.Select(history => model.Covered(history, "ill")[1] == 1));
        Statistics.AssertChance(0.1, histories.Select(history => model.Covered(history, "well")[1] == 1));
    }

    [Fact]
    public void Tracing_sees_no_case_that_no_test_found_and_can_go_on_from_contact_to_contact()
    {
        const string Tracing = "who: contacts_of(newly(positive(swab))), each_for: 1";
        Assert.Equal("000000000000", Street.Covered(Tracing, "swab: { who: symptomatic, test: { sensitivity: 0, delay: 1 } }"));
        Assert.Equal(
            "000310000000",
            Street.Covered(Tracing, "swab: { who: (id == \"A\" and day == 2) or covered(x), days: 4, test: { delay: 1 } }"));
    }
}
