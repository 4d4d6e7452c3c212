using System.Runtime.CompilerServices;
using Cordon.Memory;

namespace Cordon.Populations;

/// <summary>A setting as it applies to each person: the same for all, or looked up by an attribute's value.</summary>
internal sealed class ByPerson<T>
{
    private readonly T[] byCode;
    private readonly NativeArray<int>? codes;

    public ByPerson(T forAll) => byCode = [forAll];

    public ByPerson(Column column, Func<int, T> ofCode)
    {
        byCode = [.. Enumerable.Range(0, column.Values.Count).Select(ofCode)];
        codes = column.Codes;
    }

    /// <summary>Every value that someone has.</summary>
    public IReadOnlyList<T> Values => byCode;

    public T this[int person]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => byCode[codes is null ? 0 : codes[person]];
    }
}
