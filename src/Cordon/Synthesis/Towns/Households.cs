using Cordon.Randomness;

namespace Cordon.Synthesis.Towns;

internal readonly record struct Resident(byte Age, bool IsWoman, Occupation Occupation = default);

/// <summary>
/// Houses one postcode's people. Ages and household sizes are both drawn first, so both match the profile; people are then
/// matched into families: siblings of like age, parents a generation older, partners of like age, and some grandparents.
/// </summary>
internal sealed class Households
{
    private const int Generation = 30, YoungestParent = 16, YearsStayingOn = 9;
    private const double LoneParents = 0.14, LoneMothers = 0.8, WithGrandparent = 0.12;

    // Who is not housed yet, by age and then sex.
    private readonly int[] waiting = new int[2 * TownRecipe.Ages];
    private readonly Key key;
    private long draws;

    private Households(Key key) => this.key = key;

    /// <summary>Fills in people, a household after another, and returns the households' sizes.</summary>
    public static int[] Fill(Span<Resident> people, TownRecipe recipe, Key key)
    {
        var households = new Households(key.For("matches"));
        var (ages, sexes, sizes) = (key.For("ages"), key.For("sexes"), key.For("sizes"));
        for (int i = 0; i < people.Length; i++)
        {
            int age = recipe.Age.Draw(Evenly(ages, i));
            households.waiting[(2 * age) + (sexes.At(i).Happens(recipe.Women[age]) ? 1 : 0)]++;
        }

        var plans = new List<Plan>();
        for (int first = 0; first < people.Length; first += plans[^1].Size)
            plans.Add(households.PlanFor(first, Math.Min(people.Length - first, recipe.HouseholdSize.Draw(Evenly(sizes, plans.Count)))));
        households.House(people, plans);
        return [.. plans.Select(plan => plan.Size)];
    }

    /// <summary>Steps of the golden ratio cover the unit interval far more evenly than independent draws.</summary>
    private static Key Evenly(Key start, int index) => new(start.Bits + ((ulong)index * Key.Stride));

    private Key Next() => key.At(draws++);

    /// <summary>From -most to most, and more often near 0.</summary>
    private int Noise(int most) => Next().Below(most + 1) - Next().Below(most + 1);

    private Plan PlanFor(int first, int size)
    {
        bool partner = size > 1 && !Next().Happens(LoneParents);
        return new(first, size, partner, size > 2 && Next().Happens(WithGrandparent * (size - 2)));
    }

    private void House(Span<Resident> people, List<Plan> plans)
    {
        // In a young population, children take the places of grandparents and then of partners.
        int minors = waiting.Take(2 * TownRecipe.Adult).Sum(), places = plans.Sum(plan => plan.Offspring);
        for (int step = 0; step < 2 * plans.Count && places < minors; step++)
        {
            var plan = plans[step % plans.Count];
            plans[step % plans.Count] = step < plans.Count ? plan with { Grandparent = false } : plan with { Partner = false };
            places += plans[step % plans.Count].Offspring - plan.Offspring;
        }

        var offspring = Offspring(places, minors).AsSpan();
        foreach (var plan in plans.Where(plan => plan.Offspring > 0))
        {
            HouseFamily(people.Slice(plan.First, plan.Size), plan, offspring[..plan.Offspring]);
            offspring = offspring[plan.Offspring..];
        }

        // Those who live alone come last, since anybody who is left will do.
        int left = waiting.Sum();
        foreach (var plan in plans.Where(plan => plan.Offspring == 0).OrderBy(plan => plan.Size == 1))
        {
            people[plan.First] = TakeAny(left);
            AddAdults(people.Slice(plan.First, plan.Size), plan, 0);
            left -= plan.Size;
        }
    }

    /// <summary>All minors and some young adults, roughly by age, so that neighbours in the list make siblings.</summary>
    private Resident[] Offspring(int places, int minors)
    {
        var (offspring, order) = (new Resident[places], new long[places]);
        for (int i = 0, youngest = 0; i < places; i++)
        {
            while (waiting[youngest] == 0)
                youngest++;
            offspring[i] = i < minors
                ? Take(youngest)
                : TakeNear(TownRecipe.Adult + (int)(Next().Exponential * YearsStayingOn), Next().Happens(0.5), 0);
            order[i] = ((long)(offspring[i].Age + Noise(5)) << 48) + ((long)Next().Below(1 << 20) << 28) + i;
        }

        Array.Sort(order, offspring);
        return offspring;
    }

    private void HouseFamily(Span<Resident> home, Plan plan, ReadOnlySpan<Resident> offspring)
    {
        offspring.CopyTo(home[^offspring.Length..]);
        var (oldest, total) = (0, 0);
        foreach (var child in offspring)
            (oldest, total) = (Math.Max(oldest, child.Age), total + child.Age);
        int least = Math.Max(TownRecipe.Adult, oldest + YoungestParent);
        home[0] = TakeNear((total / offspring.Length) + Generation + Noise(11), plan.Partner || Next().Happens(LoneMothers), least);
        AddAdults(home, plan, least);
    }

    private void AddAdults(Span<Resident> home, Plan plan, int least)
    {
        if (plan.Partner)
            home[1] = TakeNear(home[0].Age + (home[0].IsWoman ? 2 : -2) + Noise(7), !home[0].IsWoman, least);
        if (plan.Grandparent)
            home[plan.Partner ? 2 : 1] = TakeNear(home[0].Age + Generation + Noise(8), Next().Happens(0.6), 0);
    }

    /// <summary>The nearest in age of those old enough, where the other sex counts as ten years off.</summary>
    private Resident TakeNear(int age, bool woman, int least)
    {
        const int OtherSex = 10;
        int side = Next().Happens(0.5) ? 1 : -1, sex = woman ? 1 : 0;
        age = Math.Clamp(age, 0, TownRecipe.Ages - 1);
        for (int gap = 0; gap < TownRecipe.Ages + OtherSex; gap++)
        {
            for (int choice = 0; choice < (gap < OtherSex ? 2 : 4); choice++, side = -side)
            {
                int near = age + (side * (choice < 2 ? gap : gap - OtherSex)), cell = (2 * near) + (choice < 2 ? sex : 1 - sex);
                if (near >= least && near < TownRecipe.Ages && waiting[cell] > 0)
                    return Take(cell);
            }
        }

        return TakeNear(TownRecipe.Ages, woman, 0);
    }

    private Resident TakeAny(int left)
    {
        int cell = 0;
        for (int rank = Next().Below(left); rank >= waiting[cell]; cell++)
            rank -= waiting[cell];
        return Take(cell);
    }

    private Resident Take(int cell)
    {
        waiting[cell]--;
        return new((byte)(cell / 2), cell % 2 == 1);
    }

    private readonly record struct Plan(int First, int Size, bool Partner, bool Grandparent)
    {
        public int Offspring => Size - 1 - (Partner ? 1 : 0) - (Grandparent ? 1 : 0);
    }
}
