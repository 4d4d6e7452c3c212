using System.Runtime.CompilerServices;
using Cordon.Memory;

namespace Cordon.Outbreaks;

/// <summary>Follows the open contacts of one run at a time: one draw for each case, and one for each of their contacts.</summary>
internal sealed class ContactSearch(Contagion contagion, Openings openings, CancellationToken cancel)
    : SingleRunner(contagion, cancel)
{
    private readonly RowOpenings rows = new(openings);
    private readonly Buffer<int> scratch = new();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int Spread(int run, int count, int enough)
    {
        var (network, susceptible, cases) = (Contagion.Network, Susceptible, Cases);
        rows.Start(run);
        for (int next = 0; next < count && count < enough; next++)
        {
            var (start, degree) = network.Row(cases[next]);
            var open = scratch.Room(degree);
            foreach (int target in open[..rows.Open(cases[next], start, network.Targets.Slice(start, degree), open)])
                count = Expose(susceptible, cases, count, target, 1);
        }

        return count;
    }
}
