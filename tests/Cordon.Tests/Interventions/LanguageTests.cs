using Cordon.Interventions.Language;

namespace Cordon.Tests.Interventions;

public class LanguageTests
{
    [Theory]
    [InlineData("age >= 35", 3)]
    [InlineData("AGE < 18 or age > 65 and job == \"nurse\"", 2)]
    [InlineData("not age >= 35", 3)]
    [InlineData("age != 10", 4)]
    [InlineData("10 <= age < 40", 2)]
    [InlineData("age - 2 * 10 == 20", 1)]
    [InlineData("age in [8, 10, 11]", 2)]
    [InlineData("job in (\"nurse\", \"clerk\")", 3)]
    [InlineData("job != \"nurse\"", 3)]
    [InlineData("job not in [\"nurse\"]", 4)]
    [InlineData("job == \"\"", 1)]
    [InlineData("\"north\" == region", 3)]
    [InlineData("keen", 3)]
    [InlineData("`Care home`", 1)]
    [InlineData("degree >= 3", 2)]
    [InlineData("state in [S, \"I\"]", 5)]
    [InlineData("state.E and attribute.age == 1e1", 1)]
    [InlineData("young and builtin.exposed", 1)]
    [InlineData("0.7% * 1000 == 7", 6)]
    public void An_expression_picks_the_people_that_it_says(string who, int people) =>
        Assert.Equal($"{people}"[0], Street.Covered($"who: '{who}'", more: "groups: { young: age < 18 }")[0]);

    [Theory]
    [InlineData("who", "age > 5 and ag < 9", 12, "Did you mean 'age'?")]
    [InlineData("who", "yuong", 0, "Did you mean 'young'?")]
    [InlineData("who", "infectous", 0, "Did you mean 'infectious'?")]
    [InlineData("who", "state == \"X\"", 9, "no state called 'X'")]
    [InlineData("who", "contacts_of(I, wrok)", 15, "Did you mean 'work'?")]
    [InlineData("who", "contact_of(I)", 0, "Did you mean 'contacts_of'?")]
    [InlineData("who", "job > 3", 4, "cannot join text and a number")]
    [InlineData("who", "job == 3", 4, "cannot join text and a number")]
    [InlineData("who", "age == \"10\"", 4, "numbers without quotes")]
    [InlineData("who", "job == nurse", 7, "Write \"nurse\"")]
    [InlineData("who", "age = 3", 4, "Write '=='")]
    [InlineData("who", "age", 0, "a group of people is needed")]
    [InlineData("who", "(age > 3", 8, "ends too soon")]
    [InlineData("who", "region == \"north", 10, "never ends")]
    [InlineData("who", "keen", 0, "attribute.keen or group.keen")]
    [InlineData("who", "not covered(x)", 12, "Break the circle")]
    [InlineData("who", "positive(x)", 9, "tests nobody")]
    [InlineData("when", "infectious > 100", 11, "count(...)")]
    [InlineData("when", "count(I) > 5%", 9, "Write share(...)")]
    [InlineData("when", "new_infections > 1", 0, "Write new(infected)")]
    [InlineData("when", "infectious", 0, "a condition is needed")]
    [InlineData("when", "count() > 1", 6, "cannot stand here")]
    [InlineData("when", "average(day) > 1", 0, "average(NUMBER, DAYS)")]
    [InlineData("when", "sum(day, 0.5) > 1", 9, "whole number")]
    [InlineData("when", "2027-02-30", 0, "no date")]
    public void A_mistake_is_pointed_at(string key, string expression, int column, string message)
    {
        var error = Assert.Throws<InputException>(
            () => Street.With($"{{ x: {{ {key}: '{expression}' }} }}", "groups: { young: age < 18, keen: age > 1 }"));

        Assert.Equal(6, error.Line);
        Assert.Contains(message, error.Message);
        Assert.EndsWith($"\n    {expression}\n    {new string(' ', column)}^", error.Message);
    }

    [Fact]
    public void An_empty_group_and_a_value_that_nobody_has_are_warnings() => Assert.Collection(
        Street.With("{}", "groups: { staff: job == \"nurce\" }").Policy.Warnings,
        warning => Assert.Contains("Did you mean 'nurse'?", warning),
        warning => Assert.Contains(":7: The group 'staff' is empty", warning));

    [Fact]
    public void A_date_before_the_start_is_a_warning() =>
        Assert.Contains(
            "2026-12-01 is before the start", Assert.Single(Street.With("{ x: { when: 2026-12-01, days: 40 } }").Policy.Warnings));

    [Theory]
    [InlineData("(", ")")]
    [InlineData("not ", "")]
    [InlineData("newly(", ")")]
    [InlineData("I or ", "")]
    public void Nesting_has_a_limit(string open, string close)
    {
        string Nested(int depth) =>
            $"who: {string.Concat(Enumerable.Repeat(open, depth))}I{string.Concat(Enumerable.Repeat(close, depth))}";
        Assert.Equal('1', Street.Covered(Nested(Parser.DeepestNesting - 2))[1]);
        Assert.Contains("100 deep", Assert.Throws<InputException>(() => Street.Covered(Nested(20_000))).Message);
    }

    [Fact]
    public void Chains_within_chains_are_refused_before_they_double_out_of_all_bounds()
    {
        string chains = string.Concat(Enumerable.Repeat("0 < (", 30)) + "day" + string.Concat(Enumerable.Repeat(") < 2", 30));
        Assert.Contains("two comparisons", Assert.Throws<InputException>(() => Street.Covered($"when: {chains}")).Message);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void So_has_nesting_through_named_groups(int step)
    {
        var chain = Enumerable.Range(1000, 3000).Select(index => $"g{index}: newly(g{index + step})");
        string groups = $"groups: {{ {string.Join(", ", chain)}, g999: I, g4000: I }}";
        Assert.Contains("nested more than", Assert.Throws<InputException>(() => Street.Covered("", more: groups)).Message);
    }

    [Fact]
    public void Any_jumble_of_words_gives_a_result_or_a_clear_error()
    {
        string[] atoms = ["age", "job", "I", "state", "day", "weekend", "id", "degree", "keen", "3", "0", "5%", "\"nurse\"",
            "2027-01-03", "home", "y", "x"];
        string[] signs = ["and", "or", "==", "!=", "<", ">=", "+", "-", "*", "/", "in", "not", ",", ".", "(", "]", "`", "%", "é"];
        string[] calls = ["", "not ", "-", "count", "share", "new", "cumulative", "average", "overall", "contacts_of",
            "household_of", "newly", "covered", "active", "positive"];
        var random = new Random(5);
        var population = Street.With("{}").Population;
        int ran = 0;
        for (int trial = 0; trial < 6000; trial++)
        {
            string keys = $"{Pick(["who", "when", "until", "priority"])}: '{Jumble(random.Next(4))}'{Pick(["", ", per: region"])}";
            try
            {
                var scenario = Cordon.Scenarios.Scenario.Parse($$"""
                    days: 4
                    start: 2027-01-01
                    population: { generate: { kind: random, people: 2, mean_degree: 1 } }
                    disease: { model: sir, transmissibility: 0.5, infectious: 2 }
                    seeds: [{ count: 1 }]
                    interventions: { x: { {{keys}}, capacity: 2, contacts: 0.5 }, y: { test: {} } }
                    """);
                ran += scenario.Rules.Bind(population, default).Run(2).Count / 2;
            }
            catch (InputException error)
            {
                Assert.Equal(6, error.Line);
            }
        }

        Assert.InRange(ran, 300, 5700);

        string Pick(string[] choices) => choices[random.Next(choices.Length)];

        string Jumble(int depth) => depth == 0 ? Pick(atoms) : random.Next(4) switch
        {
            0 => $"{Pick(calls)}({Jumble(depth - 1)})",
            1 => $"{Pick(calls)}({Jumble(depth - 1)}, {Pick(atoms)})",
            _ => $"{Jumble(depth - 1)} {Pick(signs)} {Jumble(random.Next(depth))}",
        };
    }
}
