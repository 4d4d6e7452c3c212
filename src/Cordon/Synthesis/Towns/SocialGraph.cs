using System.Runtime.CompilerServices;
using Cordon.Memory;
using Cordon.Populations;
using Cordon.Randomness;

namespace Cordon.Synthesis.Towns;

/// <summary>
/// Who meets whom within a place. Each member draws a degree, and then walks down the list of members, linking to those
/// who still lack contacts. Short steps close triangles and long ones do not, so the step's length sets the clustering.
/// </summary>
internal sealed class SocialGraph
{
    private const int TrialSize = 400, Trials = 3, Halvings = 10;
    private const double LongestStep = 256;

    private readonly Distribution degrees;
    private readonly double step;

    /// <summary>Finds the step that gives the wanted clustering in a large place, or comes nearest to it.</summary>
    public SocialGraph(double contacts, GraphFigures wanted, int room)
    {
        degrees = wanted.Spread > 0 && contacts > 0
            ? Distribution.LogNormal(contacts, contacts * wanted.Spread)
            : Distribution.Fixed((int)Math.Round(contacts));
        var (shortest, longest) = (1.0, LongestStep);
        for (int halving = 0; halving < Halvings; halving++)
        {
            step = Math.Sqrt(shortest * longest);
            Reached = Try(room);
            (shortest, longest) = Reached.Clustering > wanted.Clustering ? (step, longest) : (shortest, step);
        }
    }

    /// <summary>What places of 400 members get.</summary>
    public GraphFigures Reached { get; } = new(0, 0);

    /// <summary>Adds a place's contacts, each once and like <paramref name="pattern"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Link(Venue venue, Key key, ContactRow pattern, Buffer<int> scratch, Buffer<ContactRow> rows)
    {
        ReadOnlySpan<int> members = venue.Members;
        var lacks = scratch.Room(members.Length)[..members.Length];
        long draws = 0;
        foreach (ref int lack in lacks)
            lack = degrees.Draw(key.At(draws++));

        for (int one = 0; one < members.Length; one++)
        {
            int roomEnd = venue.StartOf(venue.RoomAt(one) + 1), lack = lacks[one];
            for (int other = one, left; lack > 0 && (left = members.Length - 1 - other) > 0;)
            {
                // Steps are longer outside one's own room, and shorter where the list would otherwise run out.
                double longest = other + 1 < roomEnd ? step : step * step;
                longest = longest * lack > left ? (double)left / lack : longest;
                other += 1 + (int)(key.At(draws++).Uniform * longest);
                if (lacks[other] > 0)
                {
                    (lack, lacks[other]) = (lack - 1, lacks[other] - 1);
                    rows.Add(pattern with { Source = members[one], Target = members[other] });
                }
            }
        }
    }

    private GraphFigures Try(int room)
    {
        var (rows, scratch) = (new Buffer<ContactRow>(), new Buffer<int>());
        int[] people = [.. Enumerable.Range(0, Trials * TrialSize)];
        for (int trial = 0; trial < Trials; trial++)
            Link(new(new(people, trial * TrialSize, TrialSize), ((TrialSize - 1) / room) + 1), Key.Of(trial), default, scratch, rows);

        // Rows come by source and then by target, so every list is in order already.
        var lists = Array.ConvertAll(people, _ => new List<int>());
        foreach (var row in rows.Items)
        {
            lists[row.Source].Add(row.Target);
            lists[row.Target].Add(row.Source);
        }

        int[][] contacts = Array.ConvertAll(lists, list => list.ToArray());
        return GraphFigures.Of(people, person => contacts[person]);
    }
}
