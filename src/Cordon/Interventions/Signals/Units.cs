using Cordon.Populations;

namespace Cordon.Interventions.Signals;

/// <summary>The people who share each value of an attribute: regions, schools, households.</summary>
internal sealed class Units(Column column)
{
    private readonly Partition people = new(column.Codes.AsSpan(), column.Values.Count);

    public int Count => column.Values.Count;

    /// <summary>The code of those with no value, who are not a unit; or -1.</summary>
    public int Missing { get; } = column.Values.Find([""])[0];

    public int Of(int person) => column.Codes[person];

    public string NameOf(int unit) => column.Values[unit];

    public ReadOnlySpan<int> PeopleOf(int unit) => people[unit];
}
