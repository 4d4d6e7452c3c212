namespace Cordon.Populations;

/// <summary>One row of an edge table, between people's indexes.</summary>
internal readonly record struct ContactRow(int Source, int Target, float Weight = 1, byte Layer = 0);

/// <summary>
/// Contacts in any order, in batches that can be read again and by several threads at once. A generator makes each
/// batch anew from its keys, so that a network never has to be held twice.
/// </summary>
internal interface IContactRows
{
    int Batches { get; }

    /// <summary>Appends one batch to <paramref name="rows"/>.</summary>
    void Read(int batch, Memory.Buffer<ContactRow> rows);
}
