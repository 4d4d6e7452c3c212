using Cordon.Populations;
using Cordon.Scenarios;
using Cordon.Synthesis.Towns;

namespace Cordon.Tests.Synthesis;

public sealed class SynthTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("network")]
    [InlineData("both")]
    public void A_seed_gives_the_same_bytes_on_any_threads_and_another_seed_does_not(string form)
    {
        byte[] Bytes(params string[] flags) =>
            File.ReadAllBytes(Synth(["--people", "4000", "--form", form, "--set", "postcode_size=500", .. flags]));
        byte[] first = Bytes("--threads", "1");
        Assert.Equal(first, Bytes("--threads", "5"));
        Assert.NotEqual(first, Bytes("--seed", "2"));
    }

    [Theory]
    [InlineData("network")]
    [InlineData("visits")]
    public void The_file_runs_as_the_recipe_does_with_no_further_settings(string form)
    {
        IEnumerable<int> Curve(string population) =>
            Scenario.Parse($"days: 40\npopulation: {population}\ndisease: {{ model: covid }}\nseeds: [{{ count: 20 }}]")
            .Run(null, TestContext.Current.CancellationToken).Replicates[0].NewInfections;
        Assert.Equal(
            Curve($"{{ generate: {{ kind: town, people: 3000, form: {form} }} }}"),
            Curve($"{{ network: '{Synth("--people", "3000", "--form", form)}' }}"));
    }

    [Fact]
    public void A_profile_of_ones_own_lies_over_a_built_in_one_and_finds_its_graph_beside_it()
    {
        scratch.Write("friends.csv", "source,target\na,b\nb,c\nc,a\nc,d\n");
        string profile = scratch.Write("mine.yaml", "profile: us\nhouseholds: { 4: 1 }\nschool: { graph: friends.csv }\nlatitude: 10");
        var town = PopulationFile.Open(Synth("--people", "2000", "--profile", profile, "--set", "latitude=-33"));
        Assert.Equal(500, town.Groups("household").Count);
        Assert.Contains("race", town.AttributeNames);
        Assert.Equal("-33.0000", town.Texts("latitude")[0]);
        Assert.Contains("clustering of 0.78", Assert.Single(town.Notes));
    }

    [Theory]
    [InlineData("households: { 1: 0.5, 2: 0.4 }", "add up to 0.9")]
    [InlineData("ages: { 0: 0.5, 50: 0.6 }", "add up to 1.1")]
    [InlineData("occupations: { 0: { worker: 0.5 } }", "add up to 0.5")]
    [InlineData("occupations: { 0: { wroker: 1 } }", "worker")]
    [InlineData("occupations: { 5: { worker: 1 } }", "does not start at age 0")]
    [InlineData("households: { 0: 1 }", "from 1 to 100")]
    [InlineData("latitude: 91", "from -90 to 90")]
    [InlineData("longitude: -181", "from -180 to 180")]
    [InlineData("attributes: { Age: 3 }", "already")]
    [InlineData("school: { clustring: 0.3 }", "clustering")]
    [InlineData("school: { weekdays: { to: 10 } }", "do not fit")]
    [InlineData("work: { graph: nowhere.csv }", "There is no file")]
    [InlineData("work: { spread: 1, graph: bad.yaml }", "measured from it")]
    [InlineData("profile: france", "spain or us")]
    [InlineData("households: { 1: 1 }", "too few for one in each household")]
    public void A_mistake_in_a_profile_is_named_with_its_line(string line, string words)
    {
        var result = Shell.Cordon(
            "synth", "--people", "100", "--profile", scratch.Write("bad.yaml", $"density: 100\n{line}"), "--out", scratch["town.cordon"]);
        Assert.Equal(2, result.Exit);
        Assert.Contains("bad.yaml:2: ", result.Error);
        Assert.Contains(words, result.Error);
        Assert.False(File.Exists(scratch["town.cordon"]));
    }

    [Fact]
    public void A_town_too_large_is_refused_with_the_estimate()
    {
        var vast = Towns.Recipe("people: 2000000000, form: both, school: { contacts: 200 }, work: { contacts: 200 }");
        Assert.Matches(
            @"needs about [\d.]+ GB of memory",
            Assert.Throws<InputException>(() => Town.Generate(vast, 1, TestContext.Current.CancellationToken)).Message);

        var size = TownSize.Of(Towns.Recipe("people: 20000"));
        long bytes = new FileInfo(Synth("--people", "20000")).Length;
        Assert.Contains("of disk", Assert.Throws<InputException>(() => size.CheckDisk(bytes)).Message);
        size.CheckDisk(bytes * 11 / 10);
    }

    private string Synth(params string[] flags)
    {
        Shell.Cordon(["synth", "--out", scratch["town.cordon"], "--overwrite", .. flags]).Succeeded();
        return scratch["town.cordon"];
    }
}
