using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Cordon.Randomness;

/// <summary>
/// 64 random bits that are a pure function of the path that led to them: seed, replicate, purpose, person, index.
/// There is no generator state, so neither the order of work nor who does it can change a result.
/// </summary>
/// <remarks>The keys under one key are the outputs of SplitMix64 (Steele, Lea and Flood 2014) started from it.</remarks>
internal readonly record struct Key(ulong Bits)
{
    /// <summary>The distance between neighbouring indexes before mixing.</summary>
    public const ulong Stride = 0x9E3779B97F4A7C15;

    private const ulong FirstMultiplier = 0xBF58476D1CE4E5B9;
    private const ulong SecondMultiplier = 0x94D049BB133111EB;

    /// <summary>Uniform on [0, 1).</summary>
    public double Uniform => (long)(Bits >> 11) * (1.0 / (1L << 53));

    /// <summary>Exponential with mean 1; never 0 and never infinite.</summary>
    public double Exponential => -PortableMath.LogOnePlus(((long)(Bits >> 12) + 0.5) * (-1.0 / (1L << 52)));

    /// <summary>Several of <see cref="Uniform"/> at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> UniformOf(Vector<ulong> bits) =>
        Vector.ConvertToDouble(Vector.AsVectorInt64(bits >>> 11)) * (1.0 / (1L << 53));

    public static Key Of(long seed) => new Key(0).At(seed);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Key At(long index) => new(Mix(Bits + ((ulong)(index + 1) * Stride)));

    public Key For(Purpose purpose) => At((long)purpose);

    public Key For(string name) => name.Aggregate(At(name.Length), (key, letter) => key.At(letter));

    /// <summary>Uniform on 0 to <paramref name="count"/> - 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int count) => (int)Math.BigMul(Bits, (uint)count, out _);

    public bool Happens(double chance) => Uniform < chance;

    /// <summary>Of the indexes <paramref name="first"/> + i for the mask's bits i, those at which a chance happens.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong HappensAt(long first, ulong mask, double chance)
    {
        ulong happened = 0;
        if (Vector.IsHardwareAccelerated && BitOperations.PopCount(mask) > 8)
        {
            var bits = Vector.CreateSequence(Bits + ((ulong)(first + 1) * Stride), Stride);
            var (flags, found) = (Vector.Create<ulong>([1, 2, 4, 8, 16, 32, 64, 128]), Vector<ulong>.Zero);
            for (int i = 0; i < 64; i += Vector<ulong>.Count, bits += Vector.Create((ulong)Vector<ulong>.Count * Stride))
                found |= (flags << i) & Vector.AsVectorUInt64(Vector.LessThan(UniformOf(Mix(bits)), Vector.Create(chance)));
            return Vector.Sum(found) & mask;
        }

        for (; mask != 0; mask &= mask - 1)
            happened |= At(first + BitOperations.TrailingZeroCount(mask)).Happens(chance) ? mask & (0 - mask) : 0;
        return happened;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * FirstMultiplier;
        bits = (bits ^ (bits >> 27)) * SecondMultiplier;
        return bits ^ (bits >> 31);
    }

    /// <summary>As many of <see cref="Mix(ulong)"/> at once as suits the processor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<ulong> Mix(Vector<ulong> bits)
    {
        bits = (bits ^ (bits >>> 30)) * FirstMultiplier;
        bits = (bits ^ (bits >>> 27)) * SecondMultiplier;
        return bits ^ (bits >>> 31);
    }

    /// <summary>Eight of <see cref="Mix(ulong)"/> at once. Narrower hardware runs it in halves or quarters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<ulong> Mix(Vector512<ulong> bits)
    {
        bits = (bits ^ (bits >>> 30)) * FirstMultiplier;
        bits = (bits ^ (bits >>> 27)) * SecondMultiplier;
        return bits ^ (bits >>> 31);
    }
}
