using System.Runtime.CompilerServices;
using Cordon.Randomness;

namespace Cordon.Outbreaks;

/// <summary>The paper's Algorithm 2: a case draws how many of its contacts it reaches, and then which.</summary>
internal sealed class FastSir(Contagion contagion, ReachTables tables, CancellationToken cancel)
    : SingleRunner(contagion, cancel)
{
    private readonly Key key = contagion.Key.For("fastsir");

    // The places in a row that the present case has picked hold its stamp, so they need no clearing.
    private long[] picked = [];
    private long stamp;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int Spread(int run, int count, int enough)
    {
        var (network, susceptible, cases) = (Contagion.Network, Susceptible, Cases);
        var (draws, drawn) = (key.At(run), 0L);
        for (int next = 0; next < count && count < enough; next++)
        {
            var (start, degree) = network.Row(cases[next]);
            var targets = network.Targets.Slice(start, degree);
            int reached = Quantile(tables.For(cases[next], degree), draws.At(drawn++).Uniform);
            if (picked.Length < degree)
                picked = new long[2L * degree];

            // Floyd's sampling, of those reached or of those missed, whichever are fewer.
            var (marks, mark, byMisses) = (picked, ++stamp, reached > degree / 2);
            for (int last = byMisses ? reached : degree - reached; last < degree; last++)
            {
                int place = draws.At(drawn++).Below(last + 1);
                place += (last - place) & -(marks[place] == mark ? 1 : 0);
                marks[place] = mark;
                if (!byMisses)
                    count = Expose(susceptible, cases, count, targets[place], 1);
            }

            for (int place = 0; byMisses && place < targets.Length; place++)
                count = Expose(susceptible, cases, count, targets[place], marks[place] != mark ? 1 : 0);
        }

        return count;
    }

    /// <summary>The first place whose cumulative chance is above a uniform draw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Quantile(double[] upTo, double uniform)
    {
        int first = 0;
        for (int left = upTo.Length; left > 1; left -= left / 2)
            first += (left / 2) & -(upTo[first + (left / 2) - 1] <= uniform ? 1 : 0);
        return first;
    }
}
