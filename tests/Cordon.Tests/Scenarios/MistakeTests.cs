using Cordon.Scenarios;
using Cordon.Scenarios.Yaml;

namespace Cordon.Tests.Scenarios;

/// <summary>Each mistake gets one message with its file, its line and a remedy, before anything is simulated.</summary>
public sealed class MistakeTests : IDisposable
{
    private const string Sound = """
        days: 30
        population:
          network: contacts.csv
          people: people.csv
        disease:
          transmissibility: 0.1
          states:
            S: { infected: E }
            E: { days: { gamma: { mean: 2, sd: 1 } }, next: { I: 0.6, R: 0.4 } }
            I: { infectivity: 1, days: 3, next: R }
            R: {}
        seeds:
          - { people: [ana] }
        interventions:
          close: { days: 5, contacts: { work: 0 } }
        output: [infections]
        """;

    private readonly Scratch scratch = new();

    public MistakeTests()
    {
        scratch.Write("contacts.csv", "source,target,layer\nana,ben,home\nben,cy,work\n");
        scratch.Write("people.csv", "id,age,job\nana,30,nurse\nben,4,\ncy,,cook\n");
    }

    [Theory]
    [InlineData("days: 30", "dyas: 30", 1, "Did you mean 'days'?")]
    [InlineData("days: 30", "days: 30\ndays: 40", 2, "given twice, first on line 1")]
    [InlineData("days: 30", "days: 3.5", 1, "a whole number from 1 to 30000")]
    [InlineData("days: 30", "days: 30\nstart: 4/1/2027", 2, "year-month-day")]
    [InlineData("days: 30\n", "", 1, "has no 'days'")]
    [InlineData("  people:", "\tpeople:", 4, "not tabs")]
    [InlineData("contacts.csv", "contact.csv", 3, "relative to the scenario's own folder")]
    [InlineData("  people: people.csv", "  generate: { kind: random }", 4, "exclude each other")]
    [InlineData("transmissibility: 0.1", "transmisibility: 0.1", 6, "Did you mean 'transmissibility'?")]
    [InlineData("0.1", "1.1", 6, "a chance from 0 to 1")]
    [InlineData("0.1", "0,1", 6, "a point for decimals")]
    [InlineData("0.1", "NaN", 6, "a chance from 0 to 1")]
    [InlineData("0.1", "{ home: 0.1 }", 6, "no transmissibility for the layer 'work'")]
    [InlineData("0.1", "0.1\n  latent: 4", 7, "'latent' has no meaning")]
    [InlineData("0.1", "0.1\n  susceptibility: { by: age, from: { 5: 1 } }", 7, "no case covers")]
    [InlineData("0.1", "0.1\n  infectivity: { column: job }", 7, "not a number")]
    [InlineData("0.1", "0.1\n  initial: { by: job, values: { nurce: R }, otherwise: S }", 7, "Did you mean 'nurse'?")]
    [InlineData("  transmissibility: 0.1", "  model: influenza", 6, "per minute")]
    [InlineData("R: 0.4", "R: 0.5", 9, "add up to 1.1")]
    [InlineData("R: 0.4", "Rr: 0.4", 9, "Did you mean 'R'?")]
    [InlineData("sd: 1", "sd: 0", 9, "'sd' is '0'")]
    [InlineData("gamma", "gama", 9, "Did you mean 'gamma'?")]
    [InlineData("days: 3, next: R", "days: 3", 10, "has no 'next'")]
    [InlineData("days: 3, next: R", "days: 0, next: I", 10, "cycle of states with stays of 0 days")]
    [InlineData("R: {}", "R: { susceptibility: 1 }", 11, "has no 'infected'")]
    [InlineData("R: {}", "R: { infected: E }", 8, "Add 'initial'")]
    [InlineData("R: {}", "R: {}\n    day: {}", 12, "Rename it")]
    [InlineData("[ana]", "[anna]", 13, "Nobody has the id 'anna'")]
    [InlineData("people: [ana]", "count: 4", 13, "only 3 people")]
    [InlineData("people: [ana]", "count: 1, who: infectious", 13, "a fixed group is needed")]
    [InlineData("work: 0", "wrok: 0", 15, "Did you mean 'work'?")]
    [InlineData("work: 0", "work: -1", 15, "not negative")]
    [InlineData("days: 5", "when: share(I, E) > 0", 15, "in quotes")]
    [InlineData("days: 5", "when: 2027-01-01", 15, "Add 'start")]
    [InlineData("days: 5", "priority: age", 15, "without a capacity")]
    [InlineData("days: 5", "days: 5, works_after: 14", 15, "each_for: forever")]
    [InlineData("days: 5", "when: 30, until: 14", 15, "write 'days'")]
    [InlineData("days: 5", "per: agee", 15, "Did you mean 'age'?")]
    [InlineData("days: 5", "branches: { I: { R: 0.5 } }", 15, "no chance branch")]
    [InlineData("[infections]", "[infection]", 16, "Did you mean 'infections'?")]
    public void A_mistake_in_a_scenario(string right, string wrong, int line, string message)
    {
        string path = scratch.Write("study.yaml", Sound.Replace(right, wrong));
        var run = Shell.Cordon("run", path, "--out", scratch["out"]);

        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.StartsWith($"error: {path}:{line}: ", run.Error);
        Assert.Contains(message, run.Error);
        Assert.False(Path.Exists(scratch["out"]));
    }

    [Theory]
    [InlineData("disease.transmisibility=1", "Did you mean 'transmissibility'?")]
    [InlineData("seeds.1.day=1", "a list of 1 item")]
    [InlineData("interventions.clsoe=off", "Did you mean 'close'?")]
    [InlineData("days", "no '='")]
    [InlineData("days=[1", "not valid YAML")]
    public void A_mistake_in_an_override(string setting, string message)
    {
        var run = Shell.Cordon("run", scratch.Write("study.yaml", Sound), "--set", setting);
        Assert.Equal(2, run.Exit);
        Assert.StartsWith($"error: --set {setting}: ", run.Error);
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void A_guess_at_the_scenarios_encoding_is_told()
    {
        File.WriteAllText(
            scratch["study.yaml"], Sound.Replace("  close: ", "\u00a0 fermé:\u00a0") + "\nstart: 4 Jan 2027", System.Text.Encoding.Latin1);
        var run = Shell.Cordon("run", scratch["study.yaml"]).Succeeded();
        Assert.Contains("fermé", run.Out);
        Assert.Contains("read as Windows-1252", run.Error);
    }

    [Fact]
    public void Aliases_and_nesting_have_limits()
    {
        string laughs = "a0: &a0 [x, x]\n" + string.Concat(
            Enumerable.Range(1, 25).Select(level => $"a{level}: &a{level} [*a{level - 1}, *a{level - 1}]\n"));
        Assert.Contains("aliases written out", Assert.Throws<InputException>(() => Scenario.Parse(laughs)).Message);
        Assert.Contains(
            "32 deep",
            Assert.Throws<InputException>(() => Scenario.Parse("days: " + new string('[', 1000) + new string(']', 1000))).Message);
        Assert.Contains("no anchor", Assert.Throws<InputException>(() => Scenario.Parse("days: &a [*a]")).Message);
    }

    [Fact]
    public void An_alias_can_be_merged_and_then_changed()
    {
        var tree = YamlReader.Read("a: &a { x: 1, y: 2 }\nb: { y: 3, <<: *a }", "test");
        Assert.Equal("""{"y":3,"x":1}""", tree.ToJson()!["b"]!.ToJsonString());
    }

    [Fact]
    public void Any_damage_to_a_scenario_gives_a_result_or_a_clear_error()
    {
        string[] pieces = ["", "{", "}", "[", "]", ":", ",", "\n", " ", "-", "0", "1e999", "99999999999", "\"", "'", "&a ", "*a",
            "!", "? ", "|", "%", "$", "\0", "é", "null"];
        string[] samples = [Sound, Busy.Epidemic.Replace("3000", "30") + Busy.Policy];
        var random = new Random(6);
        int ran = 0;
        for (int trial = 0; trial < 2500; trial++)
        {
            string text = samples[trial % 2];
            int place = random.Next(text.Length - 4);
            text = text[..place] + pieces[random.Next(pieces.Length)] + text[(place + random.Next(4))..];
            try
            {
                var rules = Scenario.Parse(text, scratch.Folder).Rules;
                ran += rules.Bind(rules.Population.Load(1, TestContext.Current.CancellationToken), default).Run(1).Count;
            }
            catch (InputException error)
            {
                Assert.NotNull(error.File);
            }
        }

        Assert.InRange(ran, 100, 2000);
    }

    public void Dispose() => scratch.Dispose();
}
