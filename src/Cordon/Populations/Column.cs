using Cordon.Memory;

namespace Cordon.Populations;

/// <summary>
/// One attribute of every person, as a code into its distinct values. Whatever depends on an attribute is worked out
/// once per value, and then costs one lookup per person.
/// </summary>
/// <param name="Values">The distinct values as written, in canonical order. A missing value is the empty text.</param>
/// <param name="Numbers">Each value as a number, NaN where it is missing; empty unless all the others are numbers.</param>
/// <param name="Codes">For each person, an index into <paramref name="Values"/>.</param>
internal sealed record Column(Labels Values, NativeArray<double> Numbers, NativeArray<int> Codes)
{
    public bool IsNumeric => !Numbers.IsEmpty;

    public string TextOf(int person) => Values[Codes[person]];
}
