using System.Text;
using Cordon.Formats;
using Cordon.Populations;
using static Cordon.Tests.Formats.Reading;

namespace Cordon.Tests.Formats;

/// <summary>Whatever is done to a file, reading it ends in a population or in a message.</summary>
public class MutationTests
{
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

    [Theory]
    [InlineData("person,location,room,day,start,end,activity\na,x,1,Sun,22:00,6:00 am,home\nb,x,,Mon,0.5,90,work\n")]
    [InlineData("person;location;start;end\na;x;2027-01-04 22:00;2027-01-05T06:00:10.5\nb;x;2027-01-05;2027-01-05 3:00\n")]
    [InlineData("pid,lid,start_time,duration,activity_type\n0,0,100,90000,1\n1,0,90000,50,5\n")]
    [InlineData("20 1 2 a b\n40 1 2 a b\n86400 2 3 a c\n86420 2 3 a c\n")]
    [InlineData("t,i,j\n1385982020,1,2\n1385982040,2,1\n")]
    [InlineData("source,target,day,weight,layer\na,b,2,1.5,home\nb,a,2,1.5,home\n")]
    [InlineData("source,target,day,start,end\na,b,Sun,23:00,25:00\nb,c,Tue,5,7\n")]
    [InlineData("{\"timeResolution\":24,\"activityEncoding\":{\"features\":[{\"enums\":[{\"id\":\"a\"}]}]}}\ntargetPID,targetActivity,sourcePID,sourceActivity,duration\n1,1:1,2,1:1,3\n")]
    [InlineData("sp_id,sp_hh_id,age,school_id,work_id\n1,7,9,7,X\n2,7,40,,8\n")]
    public void Visits_and_timed_contacts(string text) =>
        Survives(Encoding.UTF8.GetBytes(text), bytes => Read(bytes, Plain), trials: 200);

    [Fact]
    public void Utf16() =>
        Survives(Encoding.Unicode.GetBytes("\uFEFFsource,target\nZoë,😀\n1,2\n"), bytes => Read(bytes));

    [Fact]
    public void A_gzip_file() => Survives(Gzip("source,target\n1,2\n2,3\n"u8.ToArray()), bytes => Read(bytes));

    private static void Survives(byte[] sound, Func<byte[], Population> read, int trials = 600)
    {
        read(sound);
        var random = new Random(sound.Length);
        int refused = 0;
        for (int trial = 0; trial < trials; trial++)
        {
            byte[] bytes = sound;
            for (int edits = random.Next(1, 5); edits > 0; edits--)
                bytes = Mutate(bytes, random);

            var failure = Record.Exception(() => Timetables.Everything(read(bytes)));
            Assert.True(failure is null or InputException, $"{Convert.ToHexString(bytes)}: {failure}");
            refused += failure is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, trials - 1);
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
