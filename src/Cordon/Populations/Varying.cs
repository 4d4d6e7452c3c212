namespace Cordon.Populations;

/// <summary>A setting that may differ between people, before it meets a population.</summary>
internal abstract record Varying<T>
{
    /// <summary>The values that the scenario spells out.</summary>
    public abstract IEnumerable<T> Listed { get; }

    /// <summary>Looks the setting up for these people, converting each distinct value once.</summary>
    public abstract ByPerson<TBound> Bind<TBound>(Population population, Func<T, TBound> convert);

    public ByPerson<T> Bind(Population population) => Bind(population, value => value);

    /// <summary>An error about one value of an attribute, which names someone who has it.</summary>
    private protected static InputException Refuse(Population population, Name attribute, int code, string fault, string remedy)
    {
        var column = population.Attribute(attribute);
        string person = Wording.Quote(population.Ids[column.Codes.AsSpan().IndexOf(code)]);
        string value = column.Values[code] is { Length: > 0 } text ? $"is {Wording.Quote(text)}" : "is missing";
        return attribute.Place.Error($"For person {person}, {Wording.Printable(attribute.Text)} {value}, {fault}.", remedy);
    }
}

internal sealed record Same<T>(T Value) : Varying<T>
{
    public override IEnumerable<T> Listed => [Value];

    public override ByPerson<TBound> Bind<TBound>(Population population, Func<T, TBound> convert) => new(convert(Value));
}

/// <summary>One value for each class of an attribute, and perhaps a last one for everybody else.</summary>
internal sealed record ByClass<T>(Classes Classes, IReadOnlyList<T> Values) : Varying<T>
{
    public override IEnumerable<T> Listed => Values;

    public override ByPerson<TBound> Bind<TBound>(Population population, Func<T, TBound> convert)
    {
        TBound[] bound = [.. Values.Select(convert)];
        int[] classes = Classes.OfCodes(population);
        return new(population.Attribute(Classes.Attribute), code => classes[code] < bound.Length
            ? bound[classes[code]]
            : throw Refuse(population, Classes.Attribute, code, "which no case covers", "Add a case for it, or 'otherwise'."));
    }
}

/// <summary>Each person's value stands in a column of the people table.</summary>
/// <param name="Attribute">The column.</param>
/// <param name="Expected">What it should hold, as in "a number of days".</param>
/// <param name="Read">Takes a cell's text and its number (NaN if it has none), and says whether it is such a value.</param>
internal sealed record FromColumn<T>(Name Attribute, string Expected, Func<string, double, (bool Valid, T Value)> Read)
    : Varying<T>
{
    public override IEnumerable<T> Listed => [];

    public override ByPerson<TBound> Bind<TBound>(Population population, Func<T, TBound> convert)
    {
        var column = population.Attribute(Attribute);
        return new(column, code =>
        {
            string text = column.Values[code];
            double number = column.IsNumeric ? column.Numbers[code]
                : double.TryParse(text, System.Globalization.CultureInfo.InvariantCulture, out double parsed) ? parsed : double.NaN;
            return Read(text, number) is (true, var value)
                ? convert(value)
                : throw Refuse(population, Attribute, code, $"which is not {Expected}", "Mend the people table.");
        });
    }
}
