using System.Runtime.CompilerServices;
using Cordon.Randomness;

namespace Cordon.Outbreaks;

/// <summary>The paper's Algorithm 1: each day, every infectious person tries every susceptible contact.</summary>
internal sealed class NaiveSir(Contagion contagion, CancellationToken cancel) : SingleRunner(contagion, cancel)
{
    private readonly Key key = contagion.Key.For("naive");
    private readonly (int Person, double RecoveryDay)[] infectious =
        GC.AllocateUninitializedArray<(int, double)>(contagion.Network.People);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int Spread(int run, int count, int enough)
    {
        var (periods, contacts) = (key.At(run).At(0), key.At(run).At(1));
        var (started, active, duration) = (0, 0, 0.0);
        for (long day = 0; started < count || active > 0; day++)
        {
            Cancel.ThrowIfCancellationRequested();
            for (; started < count; started++)
            {
                int person = Cases[started];
                double recoveryDay = day + Contagion.RecoveryOf(person).Draw(periods.At(person));
                duration = Math.Max(duration, recoveryDay);
                if (recoveryDay > day)
                    infectious[active++] = (person, recoveryDay);
            }

            var (today, kept) = (contacts.At(day), 0);
            foreach (var (person, recoveryDay) in infectious.AsSpan(0, active))
            {
                // Whoever never recovers reaches all their contacts in the end, and there is no duration to keep.
                bool endless = double.IsInfinity(recoveryDay);
                int missed = Contagion.Network.Weighted || endless
                    ? TryWeighted(person, today, endless ? recoveryDay : 1, ref count)
                    : Try(person, today, ref count);
                infectious[kept] = (person, recoveryDay);
                kept += (missed > 0) & (day + 1 < recoveryDay) ? 1 : 0;
            }

            active = kept;
        }

        Duration = duration < long.MaxValue ? (long)duration : null;
        return count;
    }

    /// <summary>One day of one case. Returns how many contacts are left that a later day could infect.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Try(int person, Key today, ref int total)
    {
        var (susceptible, cases, count, missed) = (Susceptible, Cases, total, 0);
        var (contact, degree) = Contagion.Network.Row(person);
        ulong limit = (ulong)(long)Math.Ceiling(Contagion.P * (1L << 53));
        foreach (int target in Contagion.Network.Targets.Slice(contact, degree))
        {
            count = Expose(susceptible, cases, count, target, today.At(contact++).Bits >> 11 < limit ? 1 : 0);
            missed += susceptible[target];
        }

        total = count;
        return limit == 0 ? 0 : missed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int TryWeighted(int person, Key today, double days, ref int count)
    {
        var (network, missed) = (Contagion.Network, 0);
        var (start, degree) = network.Row(person);
        for (long contact = start; contact < start + degree; contact++)
        {
            int target = network.Targets[contact];
            if (Susceptible[target] == 1 && Contagion.Chance(network.WeightOf(contact), days) is > 0 and var chance)
            {
                count = Expose(Susceptible, Cases, count, target, today.At(contact).Happens(chance) ? 1 : 0);
                missed += Susceptible[target];
            }
        }

        return missed;
    }
}
