namespace Cordon.Populations;

/// <summary>A division of people by one attribute. Those in none of the classes get the number after the last.</summary>
internal abstract record Classes(Name Attribute)
{
    public abstract IReadOnlyList<string> Names { get; }

    /// <summary>The class of each of the attribute's distinct values.</summary>
    public abstract int[] OfCodes(Population population);
}

/// <summary>Each class runs from its lower bound up to, but not including, the next.</summary>
internal sealed record Bands(Name Attribute, IReadOnlyList<double> From) : Classes(Attribute)
{
    public override IReadOnlyList<string> Names =>
    [
        .. From.Select((from, band) => band + 1 < From.Count
            ? $"{Wording.Number(from)} to <{Wording.Number(From[band + 1])}"
            : $"{Wording.Number(from)} and over"),
    ];

    public override int[] OfCodes(Population population) =>
    [
        .. population.NumericAttribute(Attribute).Numbers.AsSpan().ToArray()
            .Select(number => From.Count(from => from <= number) is > 0 and var reached ? reached - 1 : From.Count),
    ];
}

/// <summary>Each class is one value, which somebody must have: a misspelt one would silently apply to nobody.</summary>
internal sealed record Categories(Name Attribute, IReadOnlyList<Name> Values) : Classes(Attribute)
{
    public override IReadOnlyList<string> Names => [.. Values.Select(value => value.Text)];

    public override int[] OfCodes(Population population)
    {
        var labels = population.Attribute(Attribute).Values;
        int[] classes = [.. Enumerable.Repeat(Values.Count, labels.Count)];
        foreach (var (index, code) in labels.Find(Names).Index())
            classes[code >= 0 ? code : throw Values[index].Unknown($"value of {Wording.Quote(Attribute.Text)}", labels.All())] = index;
        return classes;
    }
}
