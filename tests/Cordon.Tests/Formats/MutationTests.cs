using System.Text;
using Cordon.Formats;
using Cordon.Populations;
using static Cordon.Tests.Formats.Reading;

namespace Cordon.Tests.Formats;

/// <summary>Whatever is done to a file, reading it ends in a population or in a message.</summary>
public class MutationTests
{
    private const int Trials = 600;

    private static readonly byte[][] Insertions =
    [
        .. new[]
        {
            ",",
            ";",
            "\t",
            " ",
            "\"",
            "\"\"", "\n", "\r", "#", "%", "[", "]", "{'", "}", "'", "-", ".", "0", "e99", "\u00A0", "\uFEFF", "&#0;",
            "2147483648", "99999999999999999999", "NaN", "source", "id", "node", "label", "weight",
        }.Select(Encoding.UTF8.GetBytes),
    ];

    [Theory]
    [InlineData("a.csv", "Title\n,source,target,weight,layer,type\n0,ana,\"b \"\"x\"\"\",1.5,home,Directed\n1,José,7,2,work,Directed\n")]
    [InlineData("a.csv", "1;2;0,5\r\n2;3;1.234,5\r\n3;1;7\r\n")]
    [InlineData("a.csv", "kid,friend\n1,2\n2,1\n")]
    [InlineData("a.txt", "% sym x\n# from to\n1 2 {'weight': 2, 'layer': 'a'}\n2 3 {'layer': \"b\"}\n")]
    [InlineData("a.graph", "% c\n4 2 11 2\n1 1 2 5\n1 1 1 5 3 2\n1 1 2 2\n1 1\n")]
    [InlineData("a.gml", "graph [ directed 1\nnode [ id 0 label \"a&amp;\" g [ x 1 ] ]\nnode [ id 1 label b n 3 ]\nedge [ source 0 target 1 weight 2 layer c ] ]")]
    public void A_network(string name, string text) =>
        Survives(Encoding.UTF8.GetBytes(text), bytes => Read(bytes, new NetworkSource(name)));

    [Theory]
    [InlineData("id;age;job\n1;3,5;\"a;b\"\n2;NA;é\n3;40\n")]
    [InlineData("\"who\" \"age\"\n\"1\" 1 30\n\"2\" 2 41\n")]
    public void A_people_table(string text) =>
        Survives(Encoding.UTF8.GetBytes(text), bytes => Read("1 2\n"u8.ToArray(), Plain, bytes));

    [Fact]
    public void Utf16() =>
        Survives(Encoding.Unicode.GetBytes("\uFEFFsource,target\nZoë,😀\n1,2\n"), bytes => Read(bytes));

    [Fact]
    public void A_gzip_file() => Survives(Gzip("source,target\n1,2\n2,3\n"u8.ToArray()), bytes => Read(bytes));

    private static void Survives(byte[] sound, Func<byte[], Population> read)
    {
        read(sound);
        var random = new Random(sound.Length);
        int refused = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            byte[] bytes = sound;
            for (int edits = random.Next(1, 5); edits > 0; edits--)
                bytes = Mutate(bytes, random);

            var failure = Record.Exception(() => Contacts(read(bytes)));
            Assert.True(failure is null or InputException, $"{Convert.ToHexString(bytes)}: {failure}");
            refused += failure is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, Trials - 1);
    }

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        int start = random.Next(bytes.Length + 1);
        int end = Math.Min(bytes.Length, start + random.Next(1, 12));
        return random.Next(6) switch
        {
            0 => bytes[..start],
            1 => [.. bytes[..start], .. bytes[end..]],
            2 => [.. bytes[..end], .. bytes[start..]],
            3 => [.. bytes[..start], (byte)random.Next(256), .. bytes[Math.Min(end, start + 1)..]],
            _ => [.. bytes[..start], .. Insertions[random.Next(Insertions.Length)], .. bytes[start..]],
        };
    }
}
