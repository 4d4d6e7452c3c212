namespace Cordon.Replay;

internal enum Fault
{
    UnknownState,
    RepeatedPerson,
    UnknownPerson,
    NoLocation,
    Day,
    Time,
    Chance,
    Backwards,
    OutOfOrder,
    TwoPlaces,
}

/// <summary>
/// Counts a file's faulty rows by kind, so that one reading tells the user of them all. Threads may share it if each has
/// its own kinds.
/// </summary>
internal sealed class Faults(Place file)
{
    private readonly (long Rows, long Line, string Problem)[] found = new (long, long, string)[Enum.GetValues<Fault>().Length];

    /// <summary>Counts a row. The problem is put in words only for the first of its kind in the file.</summary>
    public void Add(Fault kind, long line, Func<string> problem)
    {
        ref var fault = ref found[(int)kind];
        if (fault.Rows++ == 0 || line < fault.Line)
            (fault.Line, fault.Problem) = (line, problem());
    }

    public void ThrowIfAny()
    {
        var kinds = Enum.GetValues<Fault>().Where(kind => found[(int)kind].Rows > 0).OrderBy(kind => found[(int)kind].Line).ToList();
        if (kinds.Count == 0)
            return;

        var others = kinds.Skip(1).Select(kind => $"\n{At(kind).Prefix}{Problem(kind)} {Remedy(kind)}");
        throw At(kinds[0]).Error(Problem(kinds[0]), Remedy(kinds[0]) + string.Concat(others));
    }

    private static string Remedy(Fault kind) => kind switch
    {
        Fault.UnknownState => "Use S, E, I or R, or susceptible, latent, infectious or recovered.",
        Fault.RepeatedPerson => "Give each person one row.",
        Fault.UnknownPerson => "Add them to the people file, or mend the id.",
        Fault.NoLocation => "Fill it in, or remove the row.",
        Fault.Day => $"Number the days from 0, up to {ReplaySettings.MostDays - 1}.",
        Fault.Time => "Give minutes from midnight, as in 370, or a clock time, as in 6:10; at most a week.",
        Fault.Chance => "Give a number from 0 to 1.",
        Fault.Backwards => "For a visit past midnight, count on: 1 a.m. is 1500 or 25:00.",
        Fault.OutOfOrder => "Sort the rows by day; their order within a day is free.",
        _ => "Let each of a person's visits end before the next starts.",
    };

    private Place At(Fault kind) => file with { Line = found[(int)kind].Line };

    private string Problem(Fault kind) =>
        $"{found[(int)kind].Problem} The file has {Wording.Count(found[(int)kind].Rows, "such row")}.";
}
