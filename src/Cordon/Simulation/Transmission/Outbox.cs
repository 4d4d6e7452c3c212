using System.Runtime.CompilerServices;
using Cordon.Diseases;
using Cordon.Interventions;
using Cordon.Memory;
using Cordon.Simulation.Sharing;

namespace Cordon.Simulation.Transmission;

/// <summary>Where one worker posts attempts: a box for each block of targets.</summary>
internal readonly struct Outbox(Buffer<Attempt>[] boxes, Blocks blocks, Effects effects)
{
    /// <summary>Adds what only the source's owner knows: the interventions on the source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Post(int target, Case source, float height, float infectivity, int contact, byte layer)
    {
        float factor = 1;
        if (effects.Any)
            (infectivity, factor) = ((float)(infectivity * effects.Infectivity(source.Person)), effects.Contact(source.Person, layer));

        ref var attempt = ref boxes[blocks.Of(target)].Append();
        (attempt.Target, attempt.Source, attempt.Height, attempt.Contact) = (target, source, height, contact);
        (attempt.Infectivity, attempt.Factor, attempt.Layer) = (infectivity, factor, layer);
    }
}
