using System.Text.Json;
using Cordon.Populations;
using Cordon.Populations.Timed;
using Cordon.Tests.Populations;
using static Cordon.Tests.Formats.Timetables;

namespace Cordon.Tests.Formats;

public class TimedExportTests
{
    private const string Full = "person,location,room,day,start,end,activity\n";

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("visits", Header + "a,x,22:00,06:00\nb,x,0,24:00\nc,y,0:00:01,5\n")]
    [InlineData("visits", Full + "a,x,big,Sun,22:00,54:00,home\nb,x,small,Mon,5,1440,work\nb,x,small,Tue,0,5,work\n")]
    [InlineData("visits", WithDay + "a,x,1,22:00,30:00\na,x,4,0,0\n")]
    [InlineData("visits", WithDay + "a,x,2027-01-05,22:00,30:00\na,x,2027-01-01,0,0\n")]
    [InlineData("contacts", "20 a b\n86400 a c\n86420 c a\n180000 d d\n")]
    [InlineData("contacts", "source,target,day,weight,layer,type\na,b,2027-01-05,0.1,home,Directed\nb,a,2027-01-09,3,work,Directed\n")]
    [InlineData("contacts", "source,target,day\na,b,Fri\na,b,Fri\n")]
    public void A_population_file_and_its_tables_read_back(string key, string table)
    {
        using var scratch = new Scratch();
        string yaml = $"population: {{ {key}: table.csv, network: network.csv }}";
        scratch.Write("table.csv", table);
        scratch.Write("network.csv", "source,target\na,z\n");
        Shell.Cordon("import", scratch.Write("s.yaml", yaml), "--out", scratch["a.cordon"]).Succeeded();
        Shell.Cordon("export", scratch["a.cordon"], "--out", scratch["tables"]).Succeeded();

        string expected = Everything(Load("", (key, table), ("network", "source,target\na,z\n")));
        Assert.All([Source($"network: '{scratch["a.cordon"]}'"), Source($"network: '{scratch["tables"]}'")], source =>
            Assert.Equal((expected, true), (Everything(source.Load(1, Cancel)), source.HasMinutes)));
    }

    [Fact]
    public void The_projection_equals_a_count_of_shared_minutes_and_no_order_of_rows_matters()
    {
        const int People = 12, Minutes = 3 * 1440;
        var (random, rows) = (new Random(1), new List<string>());
        var at = new (int Room, int Activity)?[People, Minutes];
        for (int person = 0; person < People; person++)
        {
            for (int first = random.Next(1440), start = first, end; (
                end = start + random.Next(1, 900)) <= first + Minutes; start = end + (random.Next(2) * 50))
            {
                var (room, activity) = (random.Next(4), random.Next(2));
                rows.Add($"{person},{room / 2},{room % 2},{start / 1440 % 3},{start % 1440},{(start % 1440) + end - start},a{activity}\n");
                for (int minute = start; minute < end; minute++)
                    at[person, minute % Minutes] = (room, activity);
            }
        }

        var expected =
            from a in Enumerable.Range(0, People)
            from b in Enumerable.Range(0, People)
            from minute in Enumerable.Range(0, Minutes)
            where a != b && at[a, minute] is not null && at[a, minute]?.Room == at[b, minute]?.Room
            group minute by (a, Layer: Math.Min(at[a, minute]!.Value.Activity, at[b, minute]!.Value.Activity), b) into shared
            orderby shared.Key
            select new ContactRow(shared.Key.a, shared.Key.b, shared.Count() / 3f, (byte)shared.Key.Layer);
        var population = Visits(Full + string.Concat(rows));
        Assert.Equal(expected, ListedRows.Of(Projection.Of(population, default, 2, Cancel).Network));

        var shuffled = Visits(Full + string.Concat(rows.OrderBy(_ => random.Next())));
        Assert.Equal(population.Visits!.Entries.AsSpan(), shuffled.Visits!.Entries.AsSpan());
        Assert.Equal(population.Visits.Schedules.AsSpan(), shuffled.Visits.Schedules.AsSpan());
    }

    [Fact]
    public void A_projection_holds_every_way_to_meet()
    {
        var population = Load(
            "",
            ("network", "source,target,weight\na,b,5\n"),
            ("visits", Full + "a,x,,Mon,0,70,work\nb,x,,Mon,0,99,shop\n"),
            ("contacts", "source,target,day,weight,layer\na,b,1,4,shop\n"));
        Assert.Equal("a-b:12:shop a-b:5:unnamed", Reading.Contacts(Projection.Of(population, default, 1, Cancel)));
    }

    [Fact]
    public void Commands_take_a_table_of_visits()
    {
        using var scratch = new Scratch();
        string file = scratch.Write("v.csv", Header + "a,x,22:00,06:00\nb,x,5:00,9:00\nc,y,0,5\n");
        var json = JsonDocument.Parse(Shell.Cordon("inspect", file, "--json", "--room-size", "1").Succeeded().Out).RootElement;
        Assert.Equal([3, 3, 2], new[] { "people", "visits", "locations" }.Select(key => json.GetProperty(key).GetInt32()));
        Assert.Equal(3, json.GetProperty("visit_details").GetProperty("rooms").GetInt32());

        Shell.Cordon("import", file, "--out", scratch["v.cordon"]).Succeeded();
        Shell.Cordon("export", scratch["v.cordon"], "--contacts", "--out", scratch["out"]).Succeeded();
        Assert.Equal("source,target,weight\na,b,60\n", File.ReadAllText(scratch["out/contacts.csv"]));
        var sizes = Shell.Cordon("outbreaks", file, "--p", "1", "--q", "1", "--source", "a", "--runs", "5", "--json").Succeeded();
        Assert.Equal(2, JsonDocument.Parse(sizes.Out).RootElement.GetProperty("mean").GetDouble());
    }
}
