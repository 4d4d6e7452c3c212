using Cordon.Interventions;
using Cordon.Results;
using Cordon.Scenarios;
using Cordon.Scenarios.Yaml;
using Cordon.Simulation;
using Cordon.Simulation.Recording;

namespace Cordon.Experiments;

/// <summary>The figures that are taken of every run. They are the same for all cells, so that cells can be compared.</summary>
internal sealed class Measures
{
    public const string AttackRate = "attack_rate", Infections = "infections", PeakSize = "peak_size", PeakDay = "peak_day";
    public const string HospitalPeak = "hospital_peak", HospitalDays = "hospital_days", Deaths = "deaths";
    public const string DiedOut = "died_out", Unfinished = "unfinished";

    private readonly List<(string Name, Func<Run, double> Of)> all;

    /// <param name="outcomes">The file's section of that name.</param>
    /// <param name="states">Those of every cell.</param>
    /// <param name="rules">Those of every cell.</param>
    /// <param name="hasPresetStates">Whether H and D mean hospital and death without being told.</param>
    public Measures(Node? outcomes, IReadOnlyList<string> states, IEnumerable<InterventionRule> rules, bool hasPresetStates)
    {
        var section = outcomes?.AsMapping().Allow("hospital", "deaths", "died_out_below");
        all =
        [
            (AttackRate, run => run.Replicate.AttackRate),
            (Infections, run => run.Replicate.Infections),
            (PeakSize, run => run.Replicate.PeakSize),
            (PeakDay, run => run.Replicate.PeakDay),
        ];
        if (StatesFor("hospital", "H") is [_, ..] hospital)
            all.AddRange((HospitalPeak, run => run.PeopleIn(hospital).Max()), (HospitalDays, run => run.PeopleIn(hospital).Sum()));
        if (StatesFor("deaths", "D") is [_, ..] dead)
            all.Add((Deaths, run => run.PeopleIn(dead)[^1]));

        var limit = InterventionReader.ReadQuota(section?["died_out_below"]);
        all.AddRange((DiedOut, run => run.DiedOut(limit) ? 1 : 0), (Unfinished, run => run.IsUnfinished ? 1 : 0));
        all.AddRange(
            rules.SelectMany(ResourcesOf).DistinctBy(resource => resource.Name).OrderBy(resource => resource.Name, StringComparer.Ordinal));
        Names = all.ConvertAll(measure => measure.Name);

        string[] StatesFor(string key, string preset) => section?[key] is { } named
            ? [.. named.AsList().Select(state => states[state.AsName().IndexIn(states, "state")])]
            : hasPresetStates ? [preset] : [];
    }

    public IReadOnlyList<string> Names { get; }

    /// <summary>Whether a run's value is 1 or 0.</summary>
    public static bool IsChance(string measure) => measure is DiedOut or Unfinished;

    /// <summary>These are named <c>intervention.unit</c>.</summary>
    public static bool IsResource(string measure) => measure.Contains('.', StringComparison.Ordinal);

    public static IEnumerable<string> ResourceNames(InterventionRule rule) => ResourcesOf(rule).Select(resource => resource.Name);

    public double[] Of(Model model, History history, Replicate replicate)
    {
        var run = new Run(model, history, replicate);
        return [.. all.Select(measure => measure.Of(run))];
    }

    private static IEnumerable<(string Name, Func<Run, double> Of)> ResourcesOf(InterventionRule rule)
    {
        string name = rule.Name.Text;
        if (rule.GivesDoses)
            yield return ($"{name}.doses", run => run.Total(name, (its, day) => its.GivesDoses ? day.TakenOn : 0));
        if (rule.Test is not null)
            yield return ($"{name}.tests", run => run.Total(name, (its, day) => its.Test is null ? 0 : day.TakenOn));
        if (rule.LimitsContacts || (!rule.GivesDoses && rule.Test is null))
            yield return ($"{name}.person_days", run => run.Total(name, (_, day) => day.Covered));
    }

    private sealed record Run(Model Model, History History, Replicate Replicate)
    {
        public bool IsUnfinished => Replicate.IsUnfinished;

        public double[] PeopleIn(string[] states)
        {
            var people = new double[Model.Days];
            foreach (string state in states.Intersect(Model.Disease.StateNames))
            {
                foreach (var (day, count) in Replicate.InState(state).Index())
                    people[day] += count;
            }

            return people;
        }

        /// <summary>In n people, outbreaks below the epidemic threshold stay under n^(2/3), and those above it pass that.</summary>
        public bool DiedOut(Quota? limit)
        {
            double infections = Replicate.NewInfections.Sum(count => (double)count), people = Model.Population.People;
            return !IsUnfinished
                && (limit is { } chosen ? infections < chosen.Among((int)people) : infections * infections * infections < people * people);
        }

        public double Total(string intervention, Func<InterventionRule, CampaignDay, int> onDay) =>
            Model.Policy.Rules.Zip(History.Campaigns).Where(campaign => campaign.First.Name.Text == intervention)
                .Sum(campaign => campaign.Second.Days.Sum(day => (double)onDay(campaign.First, day)));
    }
}
