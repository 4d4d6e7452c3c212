using System.Runtime.CompilerServices;
using Cordon.Memory;
using Cordon.Populations;
using Cordon.Randomness;

namespace Cordon.Synthesis;

/// <summary>
/// The erased configuration model: each person draws a number of contact ends, all the ends are paired at random, and
/// self-loops and repeated pairs are dropped.
/// </summary>
internal sealed record ConfigurationModel(Distribution Degrees) : GraphModel
{
    // The sorted pairs, and their share of the rows' offsets at a modest degree.
    public override int ScratchPerContact => sizeof(int) + 1;

    public override void Check(int people, Place place)
    {
        if (Degrees.Mean > people - 1)
            throw TooDense(place, "The mean degree", Degrees.Mean, people);
    }

    public override double ExpectedContacts(int people) => people * Degrees.Mean / 2;

    public override Wiring Draw(int people, Key key, int threads, CancellationToken cancel)
    {
        using var ends = ListEnds(people, key.For("degrees"));
        Shuffle(ends, key.For("pairing"), cancel);

        // Sorted into the rows of their lower ends, the repeats of a pair stand side by side.
        var shape = new NetworkShape(people, Directed: true, Weighted: false, []);
        var (pairs, _) = NetworkBuilder.Build(new Pairing(ends), shape, threads, cancel);
        long loops = (ends.Length / 2) - pairs.Targets.Length, repeats = CountRepeats(pairs);
        string note = $"The configuration model drew {Wording.Count(ends.Length / 2, "contact")} and dropped "
            + $"{Wording.Count(loops, "self-loop")}, {Wording.Count(repeats, "repeated pair")} and "
            + $"{Wording.Count(ends.Length % 2, "unpaired end")}, so some degrees are lower than drawn.";
        return new DistinctPairs(pairs) { Notes = loops + repeats + (ends.Length % 2) > 0 ? [note] : [] };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private NativeArray<int> ListEnds(int people, Key key)
    {
        long total = 0;
        for (int person = 0; person < people; person++)
            total += Degrees.Draw(key.At(person));

        var ends = new NativeArray<int>(total);
        for (int person = 0; person < people; person++)
        {
            int degree = Degrees.Draw(key.At(person));
            ends.Slice(total -= degree, degree).Fill(person);
        }

        return ends;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Shuffle(NativeArray<int> ends, Key key, CancellationToken cancel)
    {
        for (long last = 1; last < ends.Length; last++)
        {
            cancel.ThrowIfCancellationRequested();
            ends.Prefetch(UpTo(key, last + RowCensus.Lookahead));
            ref int other = ref ends[UpTo(key, last)];
            (ends[last], other) = (other, ends[last]);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static long UpTo(Key key, long last) => (long)Math.BigMul(key.At(last).Bits, (ulong)last + 1, out _);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long CountRepeats(ContactNetwork pairs)
    {
        long repeats = 0;
        for (int person = 0; person < pairs.People; person++)
        {
            var (start, degree) = pairs.Row(person);
            var row = pairs.Targets.Slice(start, degree);
            for (int i = 1; i < row.Length; i++)
                repeats += row[i] == row[i - 1] ? 1 : 0;
        }

        return repeats;
    }

    /// <summary>The shuffled ends, two at a time.</summary>
    private sealed class Pairing(NativeArray<int> ends) : IContactRows
    {
        private const int BatchEnds = 1 << 16;

        public int Batches => (int)((ends.Length + BatchEnds - 1) / BatchEnds);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Read(int batch, Buffer<ContactRow> rows)
        {
            long start = (long)batch * BatchEnds;
            var these = ends.Slice(start, (int)Math.Min(BatchEnds, ends.Length - start));
            for (int i = 1; i < these.Length; i += 2)
            {
                // The lower and the higher end, without a branch that would be a coin toss.
                int gap = these[i] - these[i - 1], fall = gap & (gap >> 31);
                if (gap != 0)
                    rows.Add(new ContactRow(these[i - 1] + fall, these[i] - fall));
            }
        }
    }

    private sealed class DistinctPairs(ContactNetwork pairs) : Wiring
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void AddPartners(int person, Buffer<int> partners)
        {
            var (start, degree) = pairs.Row(person);
            var row = pairs.Targets.Slice(start, degree);
            for (int i = 0; i < row.Length; i++)
            {
                if (i == 0 || row[i] != row[i - 1])
                    partners.Add(row[i]);
            }
        }

        public override void Dispose()
        {
            pairs.Offsets.Dispose();
            pairs.Targets.Dispose();
            base.Dispose();
        }
    }
}
