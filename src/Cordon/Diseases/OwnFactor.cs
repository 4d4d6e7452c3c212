using System.Runtime.CompilerServices;
using Cordon.Populations;

namespace Cordon.Diseases;

/// <summary>A person's own infectivity or susceptibility: a product of factors from their attributes.</summary>
internal sealed class OwnFactor(ByPerson<double>[] factors)
{
    public bool IsOne => factors.Length == 0;

    /// <summary>No person's is higher.</summary>
    public double Highest { get; } = factors.Aggregate(1.0, (product, factor) => product * factor.Values.Max());

    public double this[int person]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            double product = 1;
            foreach (var factor in factors)
                product *= factor[person];
            return product;
        }
    }
}
