namespace Cordon.Populations;

/// <summary>What it means when an undirected table lists a pair from both ends.</summary>
internal enum Repeats
{
    /// <summary>Mirrored when every row has its reverse, separate when at most half do, and an error in between.</summary>
    Auto,

    /// <summary>A row and its reverse are one contact.</summary>
    Mirrored,

    /// <summary>Every row is a contact of its own.</summary>
    Separate,
}
