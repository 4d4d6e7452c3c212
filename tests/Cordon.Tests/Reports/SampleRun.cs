using Cordon.Populations;
using Cordon.Results;
using MathNet.Numerics.Distributions;
using static Cordon.Tests.Reports.SampleFigures;

namespace Cordon.Tests.Reports;

/// <summary>
/// A plausible record to report on, from a chain-binomial epidemic in a well-mixed population. People pass through the
/// states in order, and those in the last but one are infectious.
/// </summary>
internal sealed record SampleRun
{
    private const double Leaving = 0.3;

    public string Name { get; init; } = "winter-influenza";

    public int People { get; init; } = 100_000;

    public int Days { get; init; } = 150;

    public int Replicates { get; init; } = 20;

    public int Seeds { get; init; } = 10;

    public double R0 { get; init; } = 2;

    public DateOnly? Start { get; init; }

    public string[] States { get; init; } = ["S", "E", "I", "R"];

    public string[] Layers { get; init; } = [];

    public string Attribute { get; init; } = "age";

    public string[] Groups { get; init; } = [];

    public string[] Notes { get; init; } = [];

    /// <summary>They are summarised but have no effect on the epidemic.</summary>
    public SamplePolicy[] Policies { get; init; } = [];

    public RunRecord Record()
    {
        var runs = Enumerable.Range(0, Replicates).Select(Simulate).ToList();
        var curves = Curves(runs);
        double caused = runs.Sum(run => run.Caused.Sum());
        double Attack(Replicate run) => run.Cases.Sum() / People;
        return new()
        {
            Version = "0.1.0",
            Name = Name,
            Scenario = [],
            ScenarioYaml = $"# {Name}\ndays: {Days}\nreplicates: {Replicates}\nseeds:\n  - {{ count: {Seeds} }}\n",
            Method = "auto",
            Threads = 2,
            Inputs = [new InputFile($"{Name}.csv", 13_482_113, "sha256:" + new string('9', 64))],
            Population = new(People, People * 10L, Directed: false, Weighted: true, Layers, Notes),
            Timing = new(0.21, 0.48, 0.012, new Dictionary<string, double> { ["progress"] = 0.1, ["transmit"] = 0.38 }),
            Warnings = Notes,
            Curves = curves,
            Interventions = [.. Policies.Select(policy => policy.Summary(Replicates, Days))],
            Summary = new()
            {
                Days = Days,
                Replicates = Replicates,
                Seed = 1,
                Start = Start,
                AttackRate = Spread(runs.Select(Attack)),
                Infections = Spread(runs.Select(run => run.Cases.Sum())),
                PeakDay = Spread(runs.Select(run => (double)Array.IndexOf(run.States[^2], run.States[^2].Max()))),
                PeakSize = Spread(runs.Select(run => run.States[^2].Max())),
                GenerationTime = caused > 0 ? runs.Sum(run => run.Waited.Sum()) / caused : null,
                Unfinished = runs.Count(run => run.States[0][^1] + run.States[^1][^1] < People),
                FinalStates = ByName(States, state => Spread(runs.Select(run => run.States[state][^1]))),
                InfectionsByLayer = ByName(
                    Layers, layer => Spread(runs.Select(run => run.New.Sum() * LayerShare(layer)))),
                AttackRateBy = ByName<IReadOnlyList<GroupSummary>>(Groups.Length > 0 ? [Attribute] : [], _ =>
                [
                    .. Groups.Select((group, index) => new GroupSummary(group, People / Groups.Length,
                        Spread(runs.Select(run => Attack(run) * (1.1 - 0.3 * index / Groups.Length))))),
                ]),
            },
        };
    }

    private static Dictionary<string, T> ByName<T>(string[] names, Func<int, T> value) =>
        names.Index().ToDictionary(name => name.Item, name => value(name.Index));

    private double LayerShare(int layer) => 2.0 * (layer + 1) / (Layers.Length * (Layers.Length + 1));

    private T[] Daily<T>(Func<int, T> value) => [.. Enumerable.Range(0, Days).Select(value)];

    private Curves Curves(List<Replicate> runs)
    {
        Band Band(Func<Replicate, int, double> value) =>
            SampleFigures.Band(Days, day => runs.Select(run => value(run, day)));

        double?[] Ratio(Func<Replicate, double[]> above, Func<Replicate, double[]> below) => Daily(day =>
            runs.Sum(run => below(run)[day]) is > 0 and var all
                ? runs.Sum(run => above(run)[day]) / all
                : (double?)null);

        return new()
        {
            NewInfections = Band((run, day) => run.New[day]),
            CumulativeInfections = Band((run, day) => People - run.States[0][day] + run.New[day]),
            Infectious = Band((run, day) => run.States[^2][day]),
            States = ByName(States, state => Band((run, day) => run.States[state][day])),
            Layers = ByName(Layers, layer => Daily(day => runs.Average(run => run.New[day]) * LayerShare(layer))),
            Cases = Daily(day => runs.Average(run => run.Cases[day])),
            Reproduction = Ratio(run => run.Caused, run => run.Cases),
            GenerationTime = Ratio(run => run.Waited, run => run.Caused),
        };
    }

    private Replicate Simulate(int seed)
    {
        var random = new Random(seed);
        var run = new Replicate(Days, States.Length);
        int[] people = new int[States.Length];
        (people[0], people[^2], run.Cases[0]) = (People - Seeds, Seeds, Seeds);
        for (int day = 0; day < Days; day++)
        {
            for (int state = 0; state < people.Length; state++)
                run.States[state][day] = people[state];

            int infected = Draw(random, people[0], 1 - Math.Exp(-R0 * Leaving * people[^2] / People));
            for (int state = people.Length - 2; state >= 0; state--)
            {
                int moving = state == 0 ? infected : Draw(random, people[state], Leaving);
                (people[state], people[state + 1]) = (people[state] - moving, people[state + 1] + moving);
            }

            // Earlier cases share the credit for today's, the recent ones most.
            double[] credit = infected == 0
                ? []
                : [.. run.Cases[..(day + 1)].Select((cases, then) => cases * Weight(day - then))];
            double total = credit.Sum();
            foreach (var (then, share) in credit.Index())
            {
                run.Caused[then] += infected * share / total;
                run.Waited[then] += infected * share / total * (day - then);
            }

            run.New[day] = infected;
            run.Cases[day] += infected;
        }

        return run;
    }

    private double Weight(int wait) => Math.Pow(wait + 0.01, States.Length - 3) * Math.Pow(1 - Leaving, wait);

    /// <summary>Binomial, by the quicker normal law for large counts and Poisson law for rare events.</summary>
    private static int Draw(Random random, int people, double chance)
    {
        double mean = people * chance;
        double draw = mean == 0 ? 0
            : people < 100 ? Binomial.Sample(random, chance, people)
            : mean < 30 ? Poisson.Sample(random, mean)
            : Normal.Sample(random, mean, Math.Sqrt(mean * (1 - chance)));
        return Math.Clamp((int)Math.Round(draw), 0, people);
    }

    private sealed class Replicate(int days, int states)
    {
        public double[][] States { get; } = [.. Enumerable.Range(0, states).Select(_ => new double[days])];

        public double[] New { get; } = new double[days];

        public double[] Cases { get; } = new double[days];

        public double[] Caused { get; } = new double[days];

        public double[] Waited { get; } = new double[days];
    }
}
