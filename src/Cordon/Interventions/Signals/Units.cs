using Cordon.Populations;

namespace Cordon.Interventions.Signals;

/// <summary>The people who share each value of an attribute: regions, schools, households.</summary>
internal sealed class Units
{
    private readonly Column column;
    private readonly int[] starts;
    private readonly int[] people;

    public Units(Column column)
    {
        this.column = column;
        Missing = column.Values.Find([""])[0];
        var codes = column.Codes.AsSpan();
        starts = new int[Count + 2];
        foreach (int unit in codes)
            starts[unit + 2]++;
        for (int unit = 2; unit < starts.Length; unit++)
            starts[unit] += starts[unit - 1];

        people = new int[codes.Length];
        for (int person = 0; person < codes.Length; person++)
            people[starts[codes[person] + 1]++] = person;
    }

    public int Count => column.Values.Count;

    /// <summary>The code of those with no value, who are not a unit; or -1.</summary>
    public int Missing { get; }

    public int Of(int person) => column.Codes[person];

    public string NameOf(int unit) => column.Values[unit];

    public ReadOnlySpan<int> PeopleOf(int unit) => people.AsSpan(starts[unit]..starts[unit + 1]);
}
