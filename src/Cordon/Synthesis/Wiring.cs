using Cordon.Memory;

namespace Cordon.Synthesis;

/// <summary>
/// One drawn graph. Each contact belongs to one of its two people, whose partners can be listed again and again and by
/// several threads at once.
/// </summary>
internal abstract class Wiring : IDisposable
{
    /// <summary>What was dropped to keep the graph simple, one sentence each.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Appends the other end of each contact that belongs to this person.</summary>
    public abstract void AddPartners(int person, Buffer<int> partners);

    public virtual void Dispose()
    {
    }
}
