using Cordon.Populations;
using Cordon.Randomness;
using Cordon.Synthesis;
using Cordon.Tests.Populations;

namespace Cordon.Tests.Synthesis;

public sealed class GeneratorTests
{
    private static readonly NetworkRecipe Plain = new(6000, new RandomGraph(8), new Place("town.yaml", 7));

    private static readonly NetworkRecipe Rich = Plain with
    {
        Weight = Distribution.Uniform(1, 2),
        Layers = [new("work", 0.7, null), new("home", 0.3, Distribution.Table([0.5, 0, 0, 0, 0, 0.5]))],
        Attributes =
        [
            new("age", Distribution.Uniform(8, 11), null),
            new("job", Distribution.Table([0.25, 0, 0.5, 0.25]), ["nurse", "pilot", "baker", "nurse"]),
        ],
    };

    private static readonly Dictionary<string, NetworkRecipe> Impossible = new()
    {
        ["The number of people is 0."] = Plain with { People = 0 },
        ["The mean degree is NaN."] = Plain with { Model = new RandomGraph(double.NaN) },
        ["The mean degree is -1."] = Plain with { Model = new RandomGraph(-1) },
        ["among 8 people nobody can have more than 7 contacts"] = Plain with { People = 8 },
        ["per newcomer is 0."] = Plain with { Model = new PreferentialAttachment(0) },
        ["per newcomer is 6000, but"] = Plain with { Model = new PreferentialAttachment(6000) },
        ["Give an even number"] = Plain with { Model = new SmallWorld(5, 0) },
        ["neighbours is 6000, but"] = Plain with { Model = new SmallWorld(6000, 0) },
        ["rewiring is 1.5."] = Plain with { Model = new SmallWorld(4, 1.5) },
        ["degree is 7000, but"] = Plain with { Model = new ConfigurationModel(Distribution.Fixed(7000)) },
        ["GB of memory"] = Plain with { People = int.MaxValue, Model = new RandomGraph(1e6) },
        ["Two layers are named 'a'."] = Plain with { Layers = [new("a", 0.5, null), new("a", 0.5, null)] },
        ["layer 'a' is -1."] = Plain with { Layers = [new("a", -1, null), new("b", 2, null)] },
        ["shares add up to 0."] = Plain with { Layers = [new("a", 0, null)] },
        ["256 layers"] = Plain with { Layers = [.. Enumerable.Range(0, 256).Select(i => new LayerRecipe($"{i}", 1, null))] },
        ["Two attributes are named 'age'."] = Plain with { Attributes = [Rich.Attributes[0], Rich.Attributes[0]] },
        ["has 1 value, and chances for 2."] = Plain with { Attributes = [new("sex", Distribution.Uniform(0, 1), ["f"])] },
    };

    public static TheoryData<string> Problems => [.. Impossible.Keys];

    [Fact]
    public void A_plain_recipe_gives_numbered_people_and_nothing_else()
    {
        var population = Generate(Plain);

        Assert.Equal(("0", "5999", 6000), (population.Ids[0], population.Ids[5999], population.Ids.Count));
        Assert.Equal((false, false), (population.Network.Directed, population.Network.Weighted));
        Assert.Empty(population.Network.LayerNames.Concat(population.AttributeNames).Concat(population.Notes));
    }

    [Fact]
    public void Contacts_take_a_layer_by_its_share_and_a_weight_by_its_law()
    {
        var network = Generate(Rich).Network;
        var rows = ListedRows.Of(network);
        var law = new Dictionary<(string, float), double>
        {
            [("home", 0)] = 0.15,
            [("home", 5)] = 0.15,
            [("work", 1)] = 0.35,
            [("work", 2)] = 0.35,
        };

        Assert.Equal(["home", "work"], network.LayerNames);
        Assert.Equal(network.Targets.Length, network.WholeWeights.Length);
        Assert.True(rows.ToHashSet().SetEquals(rows.Select(row => row with { Source = row.Target, Target = row.Source })));
        Statistics.AssertFits(
            rows.Where(row => row.Source < row.Target).Select(row => (network.LayerNames[row.Layer], row.Weight)), law);
    }

    [Fact]
    public void A_contact_without_any_law_weighs_one()
    {
        var network = Generate(Plain with { Layers = [new("a", 0.5, null), new("b", 0.5, Distribution.Fixed(9))] }).Network;

        Assert.Equal([(0, 1f), (1, 9f)], ListedRows.Of(network).Select(row => ((int)row.Layer, row.Weight)).Distinct().Order());
    }

    [Fact]
    public void Attributes_follow_their_laws_independently()
    {
        var population = Generate(Rich);
        var (age, job) = (population.Attribute("age")!, population.Attribute("job")!);
        var law = age.Values.All().SelectMany(years => job.Values.All().Select(work => (years, work)))
            .ToDictionary(both => both, _ => 0.125);

        Assert.Equal([8.0, 9, 10, 11], age.Numbers.AsSpan());
        Assert.Equal(["baker", "nurse"], job.Values.All());
        Statistics.AssertFits(Enumerable.Range(0, 6000).Select(person => (age.TextOf(person), job.TextOf(person))), law);
    }

    [Fact]
    public void Neither_the_order_of_a_recipe_nor_additions_to_it_change_the_rest()
    {
        var rich = Generate(Rich);
        var shuffled = Generate(Rich with { Layers = [.. Rich.Layers.Reverse()], Attributes = [Rich.Attributes[1]] });
        var bare = ListedRows.Of(rich.Network).Select(row => new ContactRow(row.Source, row.Target));

        Assert.True(ListedRows.Of(rich.Network).SequenceEqual(ListedRows.Of(shuffled.Network)));
        Assert.Equal(rich.Attribute("job")!.Codes.AsSpan(), shuffled.Attribute("job")!.Codes.AsSpan());
        Assert.True(bare.ToHashSet().SetEquals(ListedRows.Of(Generate(Plain).Network)));
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void An_impossible_recipe_is_refused_where_it_was_written(string problem)
    {
        var error = Assert.Throws<InputException>(() => Generate(Impossible[problem]));

        Assert.StartsWith("town.yaml:7: ", error.Message);
        Assert.Contains(problem, error.Message);
    }

    [Fact]
    public void Generating_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() => Generator.Generate(Plain, 2, new CancellationToken(true)));

    private static Population Generate(NetworkRecipe recipe) =>
        Generator.Generate(recipe, 2, TestContext.Current.CancellationToken);
}
