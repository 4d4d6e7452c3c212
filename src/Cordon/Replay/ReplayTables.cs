using Cordon.Results;
using Cordon.Tables;

namespace Cordon.Replay;

/// <summary>A day's infections, and the people in each state on its morning.</summary>
internal readonly record struct DayCounts(int Infected, int Seeded, int Cumulative, int S, int E, int I, int R);

/// <summary>The tables of a replay, in the columns that <c>run</c> gives them.</summary>
internal static class ReplayTables
{
    public static DayCounts[] Daily(Contagion contagion, Condition[] states, ReplaySettings settings, int days)
    {
        // What happens after the last day is put on one more.
        int[] infected = new int[days], onsets = new int[days + 1], recoveries = new int[days + 1];
        int seeds = 0;
        foreach (var infection in contagion.Infections)
        {
            (infection.IsSeed ? ref seeds : ref infected[infection.Day])++;
            onsets[Math.Min(days, contagion.Onset(infection))]++;
            recoveries[Math.Min(days, contagion.Onset(infection) + settings.Infectious)]++;
        }

        var daily = new DayCounts[days];
        int immune = states.Count(state => state == Condition.R);
        for (int day = 0, cases = seeds, onset = 0, over = 0; day < days; cases += infected[day++])
        {
            (onset, over) = (onset + onsets[day], over + recoveries[day]);
            daily[day] = new(
                infected[day],
                day == 0 ? seeds : 0,
                cases + infected[day],
                states.Length - immune - cases,
                cases - onset,
                onset - over,
                immune + over);
        }

        return daily;
    }

    public static void Write(OutputFolder folder, DayCounts[] daily, List<Infection> infections, IdIndex people, IdIndex locations)
    {
        using var days = folder.CreateTable(
            ResultFiles.Daily,
            ["replicate", "day", "new_infections", "new_seeded", "cumulative_infections", .. Enum.GetNames<Condition>()]);
        foreach (var (day, counts) in daily.Index())
        {
            days.Cell(0).Cell(day).Cell(counts.Infected).Cell(counts.Seeded).Cell(counts.Cumulative)
                .Cell(counts.S).Cell(counts.E).Cell(counts.I).Cell(counts.R).EndRow();
        }

        using var cases = folder.CreateTable(
            ResultFiles.Of(ExtraTable.Infections), "replicate", "person", "episode", "day", "infector", "infector_episode",
            "layer", "location");
        foreach (var infection in infections)
        {
            cases.Cell(0).Cell(people[infection.Person]).Cell(1).Cell(infection.Day);
            if (infection.IsSeed)
                cases.Cell("").Blank().Cell("").Cell("").EndRow();
            else
                cases.Cell(people[infection.Infector]).Cell(1).Cell("").Cell(locations[infection.Location]).EndRow();
        }
    }
}
