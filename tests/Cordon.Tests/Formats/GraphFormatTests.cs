using Cordon.Formats;
using static Cordon.Tests.Formats.Reading;

namespace Cordon.Tests.Formats;

public class GraphFormatTests
{
    private static readonly NetworkSource Metis = new("net.graph");
    private static readonly NetworkSource Gml = new("net.gml");

    [Theory]
    [InlineData("% c\n4 2\n3\n\n% c\n1 4 \n3\n\n\n", "id=1|2|3|4", "1-3 3-4")]
    [InlineData("3 1 001\r\n2 7\r\n1 7\r\n\r\n", "id=1|2|3", "1-2:7")]
    [InlineData("4 1\n2\n1", "id=1|2|3|4", "1-2")]
    [InlineData("2 2\n1 2\n1\n", "id=1|2", "1-2")]
    [InlineData("2 1 10\n5 2\n6 1\n", "id=1|2 weight=5|6", "1-2")]
    [InlineData("2 1 111 2\n1 5 6 2 9\n2 7 8 1 9\n", "id=1|2 size=1|2 weight1=5|7 weight2=6|8", "1-2:9")]
    public void Metis_is_read_as_its_first_line_says(string file, string people, string contacts)
    {
        var population = Read(file, Metis);
        Assert.Equal((people, contacts), (People(population), Contacts(population)));
    }

    [Fact]
    public void Metis_may_be_read_as_directed() =>
        Assert.Equal("1>2 2>3", Contacts(Read("3 2\n2\n3\n\n", Metis with { Directed = true })));

    [Theory]
    [InlineData("source,target\n1,2\n", 1, "starts with its numbers")]
    [InlineData("2 1 7\n2\n1\n", 1, "starts with its numbers")]
    [InlineData("2 1\n2\n3\n", 3, "from 1 to 2")]
    [InlineData("2 1\n0\n1\n", 2, "from 1 to 2")]
    [InlineData("2 1\n2\n1\n1\n", 4, "one more")]
    [InlineData("3 3\n2 3\n1 3\n", 1, "file is whole")]
    [InlineData("3 1\n2\n3\n\n", 0, "2 entries have no reverse")]
    [InlineData("2 1 1\n2 5\n1\n", 3, "lacks a weight")]
    [InlineData("2 1 1\n2 -5\n1 -5\n", 2, "negative")]
    [InlineData("100000000 1\n2\n1\n", 1, "declares 100,000,000 people")]
    [InlineData("9000000000 1\n2\n1\n", 1, "more than 2,000,000,000")]
    [InlineData("2 9000000000000000\n2\n1\n", 1, "memory")]
    public void Faulty_Metis_is_refused_at_its_line(string file, int line, string words) =>
        AssertRefused(line, words, () => Read(file, Metis));

    [Theory]
    [InlineData("graph[node[id 1]node[id 2]node[id 9]edge[source 2 target 1]]", "id=1|2|9", "1-2")]
    [InlineData(
        "Creator \"x [\"\n# c\ngraph\n[\n edge [ source b target a value 2.5 layer \"home\" ]\n directed 1\n"
            + " node [ id a age 3 graphics [ id 7 line [ x 1 ] ] ]\n node [ id \"b\" job \"R&amp;D\nlab\" ]\n]",
        "id=a|b age=3| job=|R&D\nlab", "b>a:2.5:home")]
    [InlineData(
        "graph [ node [ id 0 label \"Zo&#235;\" ] node [ id 1 label \"Al\" ] edge [ source 0 target 1 weight 2 value 3 ] ]",
        "id=Al|Zoë", "Al-Zoë:2")]
    [InlineData("graph [ node [ id 0 label \"x\" ] node [ id 1 label \"x\" ] ]", "id=0|1 label=x|x", "")]
    [InlineData("graph [ node [ id 17 label \"x\" ] node [ id 40 label \"y\" ] ]", "id=17|40 label=x|y", "")]
    [InlineData(
        "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] edge [ source 1 target 2 weight 3 ] ]", "id=1|2", "1-2:1 1-2:3")]
    public void Gml_is_known_by_its_content(string file, string people, string contacts)
    {
        var population = Read(file, new("net.txt"));
        Assert.Equal((people, contacts), (People(population), Contacts(population)));
    }

    [Fact]
    public void A_people_table_adds_to_the_attributes_of_Gml_and_replaces_them()
    {
        var population = Read(
            "graph [ node [ id 1 age 3 club a ] node [ id 2 age 4 club b ] ]", Gml, "id,age\n1,30\n2,40\n3,50\n");
        Assert.Equal("id=1|2|3 age=30|40|50 club=a|b|", People(population));
        AssertNote(population, "replaces this file's age");
    }

    [Theory]
    [InlineData("1 2\n", 1, "A key")]
    [InlineData("Creator \"x\"\n", 0, "no 'graph ['")]
    [InlineData("graph [\n node [ id 1 ]\n", 1, "never closed")]
    [InlineData("graph [\n node [ id \"1 ]\n]\n", 2, "quote is never closed")]
    [InlineData("graph [ node [ id 1 ] ]\n]", 2, "A key")]
    [InlineData("graph [ node [ id 1 ] ]\ngraph [ ]", 2, "second graph")]
    [InlineData("graph [\n directed yes ]", 2, "neither 0 nor 1")]
    [InlineData("graph [\n node [ id ] ]", 2, "no value")]
    [InlineData("graph [\n node [ label \"x\" ] ]", 2, "no id")]
    [InlineData("graph [ node [ id 1 ]\n node [ id 1 ] ]", 2, "earlier node")]
    [InlineData("graph [ node [ id 1 ]\n edge [ source 1 ] ]", 2, "no target")]
    [InlineData("graph [ node [ id 1 ]\n edge [ source 1 source 1 ] ]", 2, "twice")]
    [InlineData("graph [ node [ id 1 ]\n edge [ source 1 target 2 ] ]", 2, "No node has the id '2'")]
    [InlineData("graph [ edge [ source 1 target 2\n weight -1 ] ]", 2, "negative")]
    public void Faulty_Gml_is_refused_at_its_line(string file, int line, string words) =>
        AssertRefused(line, words, () => Read(file, Gml));

    [Fact]
    public void Gml_past_its_limits_is_refused()
    {
        AssertRefused(65, "64 deep", () => Read(string.Concat(Enumerable.Repeat("graph [\n", 100_000)), Gml));
        string nodes = string.Concat(Enumerable.Range(0, 1000).Select(node => $"node [ id {node} key{node} 1 ]\n"));
        AssertRefused(256, "255 attributes", () => Read($"graph [ {nodes} ]", Gml));
    }
}
