using System.Runtime.CompilerServices;

namespace Cordon.Outbreaks;

/// <summary>What the methods that run one outbreak at a time share: the list of cases, and its seeding and clearing.</summary>
internal abstract class SingleRunner(Contagion contagion, CancellationToken cancel) : IOutbreakRunner
{
    protected Contagion Contagion { get; } = contagion;

    protected CancellationToken Cancel { get; } = cancel;

    /// <summary>1 for each person who has not been infected: a number, so that it can be counted without a branch.</summary>
    protected byte[] Susceptible { get; } = Ones(contagion.Network.People);

    /// <summary>In order of infection, with a spare place for a contact who turns out not to be one.</summary>
    protected int[] Cases { get; } = GC.AllocateUninitializedArray<int>(contagion.Network.People + 1);

    /// <summary>The day on which the last run's last case recovered, if the method keeps time and all did.</summary>
    protected long? Duration { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int first, Span<int> sizes, Tally tally)
    {
        int[] infections = tally.Infections;
        for (int i = 0; i < sizes.Length; i++)
        {
            var cases = Run(first + i, int.MaxValue);
            sizes[i] = cases.Length;
            foreach (int person in cases)
                infections[person]++;
            if (Duration is { } days)
                tally.AddDuration(days);
        }
    }

    /// <summary>The cases of one run, which may stop once it has <paramref name="enough"/> of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Run(int run, int enough)
    {
        Cancel.ThrowIfCancellationRequested();
        ReadOnlySpan<int> sources = Contagion.Sources.Length > 0 ? Contagion.Sources : [Contagion.RandomSource(run)];
        byte[] susceptible = Susceptible;
        for (int i = 0; i < sources.Length; i++)
            susceptible[Cases[i] = sources[i]] = 0;

        var cases = Cases.AsSpan(0, Spread(run, sources.Length, enough));
        foreach (int person in cases)
            susceptible[person] = 1;
        return cases;
    }

    public void Dispose()
    {
    }

    /// <summary>Adds to the first <paramref name="count"/> cases all whom they infect, and returns the new count.</summary>
    protected abstract int Spread(int run, int count, int enough);

    /// <summary>Infects the target if <paramref name="reached"/> is 1. A branch here would be guessed wrong half the time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static int Expose(byte[] susceptible, int[] cases, int count, int target, int reached)
    {
        int before = susceptible[target];
        susceptible[target] = (byte)(before & ~reached);
        cases[count] = target;
        return count + (before & reached);
    }

    private static byte[] Ones(int count)
    {
        byte[] ones = GC.AllocateUninitializedArray<byte>(count);
        ones.AsSpan().Fill(1);
        return ones;
    }
}
