using static Cordon.Benchmarks.Bench;

namespace Cordon.Benchmarks;

internal static class VisitSuite
{
    public static void Run(Bench bench)
    {
        string town = Scenario(bench, "town", Town(1_000_000), 0.00001);
        var timed = Race(1, () => Simulate(town, 1, flags: ["--method", "scan"]), () => Simulate(town, 3));
        Print("cordon --method scan", timed[0]);
        Print("cordon", timed[1], $"{timed[0].Seconds / timed[1].Seconds:0.0} times as fast");

        // The chance falls as the crowd grows, so that the epidemic stays alike.
        var rooms = Race(3, [.. ((int[])[5000, 50_000]).Select<int, Func<Timed>>(crowd =>
        {
            string room = Scenario(
                bench, $"room{crowd}", Enumerable.Range(0, crowd).Select(person => $"{person},0,0,100,shop"), 0.005 / crowd);
            return () => Simulate(room, 20);
        })]);
        Print("one room of 5,000", rooms[0]);
        Print("one room of 50,000", rooms[1], $"{rooms[1].Seconds / rooms[0].Seconds:0.0} times the time");
    }

    private static string Scenario(Bench bench, string name, IEnumerable<string> visits, double r)
    {
        File.WriteAllLines(bench[name + ".csv"], visits.Prepend("person,location,start,end,activity"));
        return bench.Write(name + ".yaml", Workloads.Seir($"visits: {name}.csv", r));
    }

    /// <summary>
    /// Each day people go from homes of three to a workplace and a shop. Those have Pareto sizes, up to 2,000 and 10,000.
    /// </summary>
    private static IEnumerable<string> Town(int people)
    {
        var random = new Random(1);
        int[] work = Places(first: people, smallest: 4, largest: 2000), shop = Places(first: 2 * people, smallest: 30, largest: 10_000);
        for (int person = 0; person < people; person++)
        {
            int leaves = random.Next(420, 600), shops = random.Next(780, 1140), back = shops + random.Next(10, 70);
            yield return $"{person},{person / 3},0,{leaves},home";
            yield return $"{person},{work[person]},{leaves},{shops},work";
            yield return $"{person},{shop[person]},{shops},{back},shop";
            yield return $"{person},{person / 3},{back},1440,home";
        }

        int[] Places(int first, int smallest, int largest)
        {
            var places = new List<int>();
            while (places.Count < people)
                places.AddRange(Enumerable.Repeat(first++, (int)Math.Min(largest, smallest / Math.Pow(1 - random.NextDouble(), 1 / 1.2))));
            int[] shuffled = [.. places.Take(people)];
            random.Shuffle(shuffled);
            return shuffled;
        }
    }
}
