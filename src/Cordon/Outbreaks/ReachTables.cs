using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Cordon.Outbreaks;

/// <summary>FastSIR's cumulative tables, each made when a case first needs it and shared by all threads.</summary>
internal sealed class ReachTables(Contagion contagion)
{
    private readonly double[]?[] common = new double[]?[1024];
    private readonly ConcurrentDictionary<(int Degree, int Law), double[]> others = new();

    /// <summary>The chances that a person reaches up to 0, 1, ... of their contacts. The last is 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double[] For(int person, int degree) => degree < common.Length && contagion.LawByPerson is null
        ? common[degree] ??= Make(degree, 0)
        : Other(degree, contagion.LawOf(person));

    private double[] Other(int degree, int law) =>
        others.GetOrAdd((degree, law), static (key, self) => self.Make(key.Degree, key.Law), this);

    private double[] Make(int degree, int law)
    {
        double[] table = ReachLaw.Of(degree, contagion.Hazard, contagion.Recoveries[law]);
        for (int reached = 1; reached < degree; reached++)
            table[reached] += table[reached - 1];
        table[degree] = 1;
        return table;
    }
}
