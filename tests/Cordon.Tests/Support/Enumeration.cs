namespace Cordon.Tests.Support;

/// <summary>The exact law of an SEIR epidemic with fixed stays on a tiny graph, by walking every possible day.</summary>
internal static class Enumeration
{
    /// <summary>The model's formula, with the runtime's own arithmetic.</summary>
    public static double Chance(double product, double weight) => weight == 0 ? 0 : 1 - Math.Pow(1 - Math.Min(1, product), weight);

    /// <summary>The chance of each outcome, written as <see cref="Lab.InfectionDays"/> does. Person 0 is seeded on day 0.</summary>
    /// <param name="people">How many there are.</param>
    /// <param name="latent">The latent stay.</param>
    /// <param name="infectious">The infectious stay.</param>
    /// <param name="days">The run's length.</param>
    /// <param name="chanceOf">The chance that a source infects a target on a day, over all their contacts.</param>
    public static Dictionary<string, double> Law(int people, int latent, int infectious, int days, Func<int, int, int, double> chanceOf)
    {
        var law = new Dictionary<string, double>();
        Walk([0, .. Enumerable.Repeat(-1, people - 1)], 0, 0, 1);
        return law;

        void Walk(int[] infectedOn, int day, int target, double chance)
        {
            if (chance == 0)
                return;
            if (day == days)
            {
                string outcome = string.Join(' ', infectedOn.Select(on => on < 0 ? "-" : $"{on}"));
                law[outcome] = law.GetValueOrDefault(outcome) + chance;
                return;
            }

            var (nextDay, next) = target + 1 == people ? (day + 1, 0) : (day, target + 1);
            double escapes = 1;
            for (int source = 0; source < people && infectedOn[target] < 0; source++)
            {
                int onset = infectedOn[source] + latent + (source == 0 ? 0 : 1);
                if (infectedOn[source] >= 0 && day >= onset && day < onset + infectious)
                    escapes *= 1 - chanceOf(source, target, day);
            }

            Walk(infectedOn, nextDay, next, chance * escapes);
            Walk([.. infectedOn[..target], day, .. infectedOn[(target + 1)..]], nextDay, next, chance * (1 - escapes));
        }
    }
}
