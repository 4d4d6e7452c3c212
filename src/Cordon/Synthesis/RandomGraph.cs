using System.Runtime.CompilerServices;
using Cordon.Memory;
using Cordon.Randomness;

namespace Cordon.Synthesis;

/// <summary>Erdős and Rényi's G(n, p): every pair is in contact independently, with one chance.</summary>
internal sealed record RandomGraph(double MeanDegree) : GraphModel
{
    public override void Check(int people, Place place)
    {
        if (!(MeanDegree >= 0))
            throw place.Error($"The mean degree is {Wording.Number(MeanDegree)}.", "Give a number from 0 up.");
        if (MeanDegree > people - 1)
            throw TooDense(place, "The mean degree", MeanDegree, people);
    }

    public override double ExpectedContacts(int people) => people * MeanDegree / 2;

    public override Wiring Draw(int people, Key key, int threads, CancellationToken cancel) =>
        new Gaps(people, MeanDegree > 0 ? 1 / PortableMath.Hazard(MeanDegree / (people - 1)) : double.PositiveInfinity, key);

    /// <summary>Jumps from one partner to the next, since the number of people between them is geometric.</summary>
    private sealed class Gaps(int people, double scale, Key key) : Wiring
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void AddPartners(int person, Buffer<int> partners)
        {
            var own = key.At(person);
            for (int partner = person, draw = 0; ; draw++)
            {
                double gap = own.At(draw).Exponential * scale;
                if (gap >= people - 1 - partner)
                    return;
                partner += 1 + (int)gap;
                partners.Add(partner);
            }
        }
    }
}
