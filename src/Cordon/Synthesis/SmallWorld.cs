using System.Runtime.CompilerServices;
using Cordon.Memory;
using Cordon.Randomness;

namespace Cordon.Synthesis;

/// <summary>Watts and Strogatz's ring, on which some contacts between neighbours are moved to distant people.</summary>
/// <param name="Neighbours">Each person's contacts before rewiring, half on each side.</param>
/// <param name="Rewire">The chance that a contact keeps one end and takes a new other end.</param>
internal sealed record SmallWorld(int Neighbours, double Rewire) : GraphModel
{
    public override void Check(int people, Place place)
    {
        if (Neighbours < 0 || Neighbours % 2 != 0)
        {
            throw place.Error(
                $"The number of neighbours is {Wording.Number(Neighbours)}, and half of them sit on each side.",
                "Give an even number from 0 up.");
        }

        if (Neighbours > people - 1)
            throw TooDense(place, "The number of neighbours", Neighbours, people);
        if (Rewire is not (>= 0 and <= 1))
            throw place.Error($"The chance of rewiring is {Wording.Number(Rewire)}.", "Give a number from 0 to 1.");
    }

    public override double ExpectedContacts(int people) => (double)people * Neighbours / 2;

    public override Wiring Draw(int people, Key key, int threads, CancellationToken cancel) =>
        new Ring(people, Neighbours / 2, Rewire, key);

    /// <summary>
    /// A person picks distinct distances, below half the ring. Each distance has one direction, so only one end of a
    /// pair can pick it, and people need not know each other's picks to avoid a repeat.
    /// </summary>
    private sealed class Ring(int people, int reach, double rewire, Key key) : Wiring
    {
        private readonly int freeDistances = ((people - 1) / 2) - reach;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void AddPartners(int person, Buffer<int> partners)
        {
            // A rewired contact swaps its distance with a free one. Slots that are not listed still hold their own.
            Dictionary<int, int>? swapped = null;
            var own = key.At(person);
            for (int near = 1; near <= reach; near++)
            {
                int distance = near;
                if (freeDistances > 0 && own.At(near).Happens(rewire))
                {
                    int slot = reach + 1 + own.At(near).At(0).Below(freeDistances);
                    swapped ??= new(reach);
                    distance = swapped.GetValueOrDefault(slot, slot);
                    swapped[slot] = near;
                }

                long ahead = person + (long)(distance % 2 == 0 ? distance : people - distance);
                partners.Add((int)(ahead < people ? ahead : ahead - people));
            }
        }
    }
}
