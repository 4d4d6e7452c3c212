using Cordon.Randomness;

namespace Cordon.Synthesis;

/// <summary>A law on undirected graphs in which nobody meets themselves and no pair meets twice.</summary>
internal abstract record GraphModel
{
    /// <summary>The memory that drawing holds on to while the network is built, for each undirected contact.</summary>
    public virtual int ScratchPerContact => 0;

    /// <summary>Refuses settings that no graph of this many people can meet.</summary>
    public abstract void Check(int people, Place place);

    /// <summary>The mean number of undirected contacts, or a little more.</summary>
    public abstract double ExpectedContacts(int people);

    public abstract Wiring Draw(int people, Key key, int threads, CancellationToken cancel);

    protected static InputException TooDense(Place place, string setting, double value, int people) => place.Error(
        $"{setting} is {Wording.Number(value)}, but among {Wording.Count(people, "person", "people")} "
        + $"nobody can have more than {Wording.Count(people - 1, "contact")}.",
        "Lower it, or generate more people.");
}
