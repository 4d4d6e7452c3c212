using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cordon.Randomness;

namespace Cordon.Interventions;

/// <summary>
/// What the interventions in force do to a person. It is worked out when asked, from one bit for each, so an
/// intervention leaves nothing behind when it ends, and nobody is visited whom no attempt concerns.
/// </summary>
internal sealed class Effects(int layers, int states)
{
    private readonly List<Effect> infectivity = [], susceptibility = [], protection = [];
    private readonly List<Effect>[] contacts = [.. Enumerable.Range(0, layers).Select(_ => new List<Effect>())];
    private readonly List<(int To, Effect Effect)>[] branches = [.. Enumerable.Range(0, states).Select(_ => new List<(int, Effect)>())];
    private readonly double[] highestFactorOn = [.. Enumerable.Repeat(1.0, layers)];

    /// <summary>Whether any acts on transmission.</summary>
    public bool Any { get; private set; }

    /// <summary>The most by which they can raise the product of an infectivity and a susceptibility.</summary>
    public double Boost { get; private set; } = 1;

    /// <summary>The highest contact factor that anybody can have.</summary>
    public double HighestFactor { get; private set; } = 1;

    /// <summary>A contact takes the lower of its ends' factors if either is below 1, and otherwise the higher.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Between(float one, float other) =>
        float.MinNative(one, other) is < 1 and var lower ? lower : float.MaxNative(one, other);

    public double HighestFactorOn(int layer) => highestFactorOn[layer];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Infectivity(int person) => Product(infectivity, person);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Susceptibility(int person) => protection.Count > 0 && IsProtected(person) ? 0 : Product(susceptibility, person);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Contact(int person, int layer) => (float)Product(contacts[layer], person);

    public bool ChangesBranchesOf(int state) => branches[state].Count > 0;

    /// <summary>Draws the next state. Branches with a factor change by it, and the others share what is left.</summary>
    public int DrawBranch(int person, int state, Distribution law, Key key)
    {
        Span<double> factors = stackalloc double[states];
        factors.Fill(1);
        foreach (var (to, effect) in branches[state])
            factors[to] *= effect.On(person);

        double changed = 0, unchanged = 0;
        for (int to = law.Min; to <= law.Max; to++)
            _ = factors[to] == 1 ? unchanged += law.ChanceOf(to) : changed += law.ChanceOf(to) * factors[to];
        if (!factors.ContainsAnyExcept(1) || changed + unchanged == 0)
            return law.Draw(key);

        double rest = unchanged > 0 ? Math.Max(0, 1 - changed) : 0;
        double left = key.Uniform * (changed + rest);
        int last = law.Min;
        for (int to = law.Min; to <= law.Max && left >= 0; to++)
        {
            double chance = law.ChanceOf(to) * (factors[to] == 1 ? rest / unchanged : factors[to]);
            if (chance > 0)
                (last, left) = (to, left - chance);
        }

        return last;
    }

    public void Clear()
    {
        infectivity.Clear();
        susceptibility.Clear();
        protection.Clear();
        Array.ForEach(contacts, list => list.Clear());
        Array.ForEach(branches, list => list.Clear());
        Array.Fill(highestFactorOn, 1);
        (Any, Boost, HighestFactor) = (false, 1, 1);
    }

    /// <summary>Puts an intervention in force. Products round by their order, so callers keep to one.</summary>
    public void Add(Cover cover, Impact impact)
    {
        Add(infectivity, cover, impact.Infectivity);
        Add(susceptibility, cover, impact.Susceptibility);
        Add(protection, cover, 1 - impact.Protects);
        Boost *= Math.Max(1, impact.Infectivity) * Math.Max(1, impact.Susceptibility);
        foreach (var (layer, factor) in impact.Contacts)
        {
            Add(contacts[layer], cover, factor);
            highestFactorOn[layer] *= Math.Max(1, factor);
            HighestFactor = Math.Max(HighestFactor, highestFactorOn[layer]);
        }

        foreach (var (from, to, factor) in impact.Branches)
            branches[from].Add((to, new(cover, factor)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Product(List<Effect> effects, int person)
    {
        double product = 1;
        foreach (ref readonly var effect in CollectionsMarshal.AsSpan(effects))
            product *= effect.On(person);
        return product;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsProtected(int person)
    {
        foreach (var effect in CollectionsMarshal.AsSpan(protection))
        {
            if (effect.Cover.Luck.At(person).Uniform >= effect.On(person))
                return true;
        }

        return false;
    }

    private void Add(List<Effect> effects, Cover cover, double factor)
    {
        if (factor == 1)
            return;
        effects.Add(new(cover, factor));
        Any = true;
    }

    private readonly record struct Effect(Cover Cover, double Factor)
    {
        /// <summary>Exactly 1 at no strength, and exactly the factor at full strength.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double On(int person)
        {
            double strength = Cover.StrengthOn(person);
            return 1 - strength + (Factor * strength);
        }
    }
}
