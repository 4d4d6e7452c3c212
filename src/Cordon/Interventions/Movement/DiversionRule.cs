using Cordon.Interventions.Language;

namespace Cordon.Interventions.Movement;

/// <summary>Which visits an intervention cancels, and where people go instead. With neither filter, it is their whole day.</summary>
/// <param name="SendTo">The locations that they may be sent to; null for home.</param>
/// <param name="InsteadOf">The activities that are cancelled; null for any.</param>
/// <param name="Locations">Where visits are cancelled; null for anywhere.</param>
/// <param name="Admit">How many each of those locations' rooms still takes at a time.</param>
/// <param name="Place">Where the scenario says so.</param>
internal sealed record DiversionRule(Syntax? SendTo, IReadOnlyList<Name>? InsteadOf, Syntax? Locations, Quota Admit, Place Place)
{
    public bool IsWholeDay => InsteadOf is null && Locations is null;
}
