using Cordon.Randomness;
using Cordon.Results;
using Cordon.Scenarios.Yaml;
using Cordon.Simulation;
using Cordon.Simulation.Recording;
using Cordon.Tables;

namespace Cordon.Experiments.Calibrating;

/// <summary>How an epidemic would have looked in the user's data.</summary>
/// <param name="Series">What is counted.</param>
/// <param name="Days">Those that have data.</param>
/// <param name="Period">The days, up to and with its own, that a count of new cases covers.</param>
internal sealed record Observation(CountedSeries Series, int[] Days, int Period)
{
    public static Observation Read(Mapping fit, ObservedSeries data, ICollection<string> notes)
    {
        var series = CountedSeries.Read(fit);
        if (series is null)
        {
            bool isStock = ColumnNames.Plain(data.Column) is "prevalence" or "infectious" or "infected" or "inbed" or "active";
            series = new(!isStock, [new(isStock ? CountedSeries.Infectious : CountedSeries.Infections, fit.Place)]);
            notes.Add($"Took {Wording.Quote(data.Column)} to be the {series}. Set fit.incidence or fit.prevalence if it is not.");
        }

        if (!series.IsIncidence)
        {
            fit.Forbid("period", "for prevalence");
        }
        else if (fit["period"] is null && data.Days.Length > 1 && data.Days.All(day => (day - data.Days[0]) % 7 == 0))
        {
            throw new Place(data.File.Path).Error(
                "The rows are whole weeks apart.", "Set fit.period to 7 if each counts the week that ends on its day, or else to 1.");
        }

        return new(series, data.Days, fit["period"]?.AsWhole(1, Model.MostDays) ?? 1);
    }

    /// <param name="model">Its day 0 is the data's day 0 less the head start.</param>
    /// <param name="history">Of one replicate.</param>
    /// <param name="headStart">In days.</param>
    /// <param name="reporting">The chance that a case is counted.</param>
    public double[] Of(Model model, History history, int headStart, double reporting)
    {
        long[] daily = Series.Of(model, history);
        var key = Key.Of(model.Seed).At(history.Replicate).For(Purpose.Calibration);
        return
        [
            .. Days.Select(
                day => Reported(daily[Math.Max(0, day + headStart + 1 - Period)..(day + headStart + 1)].Sum(), reporting, key.At(day))),
        ];
    }

    /// <summary>A binomial draw, by the geometric gaps between reported cases.</summary>
    private static double Reported(long cases, double chance, Key key)
    {
        if (chance is 0 or 1)
            return cases * chance;
        double hazard = PortableMath.Hazard(chance), reported = 0;
        for (double place = -1; (place += 1 + Math.Floor(key.At((long)place).Exponential / hazard)) < cases;)
            reported++;
        return reported;
    }
}
