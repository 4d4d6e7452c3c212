namespace Cordon.Interventions;

/// <summary>The people who have each code, in order.</summary>
internal sealed class Partition
{
    private readonly int[] starts;
    private readonly int[] people;

    public Partition(ReadOnlySpan<int> codes, int count)
    {
        starts = new int[count + 2];
        foreach (int code in codes)
            starts[code + 2]++;
        for (int code = 2; code < starts.Length; code++)
            starts[code] += starts[code - 1];

        people = new int[codes.Length];
        for (int person = 0; person < codes.Length; person++)
            people[starts[codes[person] + 1]++] = person;
    }

    public ReadOnlySpan<int> this[int code] => people.AsSpan(starts[code]..starts[code + 1]);
}
