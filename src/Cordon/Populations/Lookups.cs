namespace Cordon.Populations;

/// <summary>Finds the attributes that a scenario names, or says why it can't.</summary>
internal static class Lookups
{
    public static Column Attribute(this Population population, Name name) =>
        population.Attribute(name.Text) ?? throw (population.AttributeNames.Count > 0
            ? name.Unknown("attribute", population.AttributeNames)
            : name.Place.Error(
                $"There is no attribute called {Wording.Quote(name.Text)}, because these people have none.",
                "Give population.people a table with that column."));

    public static Column NumericAttribute(this Population population, Name name) =>
        population.Attribute(name) is { IsNumeric: true } column
            ? column
            : throw name.Place.Error(
                $"The attribute {Wording.Quote(name.Text)} holds text, and numbers are needed here.",
                $"Its values are: {Wording.List(population.Attribute(name).Values.All())}.");
}
