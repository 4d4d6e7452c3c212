using System.IO.Compression;
using System.Text;
using Cordon.Formats;
using Cordon.Populations;
using Cordon.Tests.Populations;

namespace Cordon.Tests.Formats;

/// <summary>Reads a population from text in a test, and writes what came of it in a form to compare.</summary>
internal static class Reading
{
    /// <summary>Settings for a file of the usual name.</summary>
    public static NetworkSource Plain { get; } = new("contacts.csv");

    public static Population Read(string network, NetworkSource? source = null, string? people = null) =>
        Read(Encoding.UTF8.GetBytes(network), source, people is null ? null : Encoding.UTF8.GetBytes(people));

    public static Population Read(byte[] network, NetworkSource? source = null, byte[]? people = null, int threads = 1)
    {
        using var scratch = new Scratch();
        source ??= Plain;
        source =
            source with { Network = scratch[source.Network!], People = people is null ? null : scratch["people.csv"] };
        File.WriteAllBytes(source.Network, network);
        if (people is not null)
            File.WriteAllBytes(source.People!, people);
        return PopulationReader.Read(source, threads, TestContext.Current.CancellationToken);
    }

    /// <summary>"a-b:2:home b-c:1:work", with > for - in a directed network.</summary>
    public static string Contacts(Population population)
    {
        var (network, ids) = (population.Network, population.Ids);
        return string.Join(' ', ListedRows.Of(network)
            .Where(row => network.Directed || row.Source < row.Target)
            .Select(row => $"{ids[row.Source]}{(network.Directed ? '>' : '-')}{ids[row.Target]}"
                + (network.Weighted ? $":{row.Weight}" : "")
                + (network.LayerNames.Count > 0 ? $":{network.LayerNames[row.Layer]}" : "")));
    }

    /// <summary>"id=a|b age=30|41".</summary>
    public static string People(Population population) => string.Join(' ', population.AttributeNames
        .Select(
            name => $"{name}={string.Join('|', Enumerable.Range(0, population.People).Select(population.Attribute(name)!.TextOf))}")
        .Prepend($"id={string.Join('|', population.Ids.All())}"));

    public static void AssertNote(Population population, string words) =>
        Assert.Contains(population.Notes, note => note.Contains(words, StringComparison.Ordinal));

    public static void AssertRefused(long line, string words, Func<Population> read)
    {
        var error = Assert.Throws<InputException>(read);
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
        Assert.Equal(line, error.Line);
        Assert.NotNull(error.File);
    }

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Optimal))
            packer.Write(bytes);
        return packed.ToArray();
    }
}
