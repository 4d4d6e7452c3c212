using System.Runtime.CompilerServices;
using Cordon.Diseases;
using Cordon.Interventions;
using Cordon.Memory;
using Cordon.Randomness;
using Cordon.Simulation.Sharing;
using Cordon.Simulation.Transmission;

namespace Cordon.Simulation;

/// <summary>Everybody's state, and the calendar of when each will change. Nothing here walks the population daily.</summary>
internal sealed class Health
{
    private readonly Disease disease;
    private readonly State[] states;
    private readonly IExchange exchange;
    private readonly Roster roster;
    private readonly Effects effects;
    private readonly Ward[] wards;
    private readonly Tally moves;
    private readonly long[] counts;
    private readonly BlockWork progress;
    private readonly NativeArray<ushort> episodes;
    private Key course;
    private int today;

    public Health(Model model, IExchange exchange, Roster roster, Effects effects)
    {
        this.effects = effects;
        (disease, states, this.exchange, this.roster) = (model.Disease, model.Disease.States, exchange, roster);
        StateOf = new(model.Population.People);
        episodes = disease.HasEpisodes ? new(model.Population.People) : NativeArray<ushort>.Empty;
        wards = exchange.Blocks.Each(() => new Ward(new(model.Days, exchange.Pool)));
        Changes = [.. wards.Select(ward => ward.Changes)];
        moves = new(exchange.Workers, states.Length);
        counts = new long[states.Length];
        progress = Progress;
    }

    public NativeArray<byte> StateOf { get; }

    /// <summary>People in each state, as of the last <see cref="Count"/>.</summary>
    public ReadOnlyMemory<long> Counts => counts;

    public long Infectious { get; private set; }

    /// <summary>Today's changes, by block. Empty unless <see cref="ListsChanges"/>.</summary>
    public Buffer<Change>[] Changes { get; }

    public bool ListsChanges { get; set; }

    /// <summary>Whether nothing more can happen without a seed.</summary>
    public bool IsSettled => Infectious == 0 && Array.TrueForAll(wards, ward => ward.Dues.IsEmpty);

    /// <summary>Those who start a replicate infected, in order.</summary>
    public IEnumerable<int> InfectedAtStart => wards.SelectMany(ward => ward.InfectedAtStart);

    /// <summary>Puts everybody in their first state.</summary>
    public void Begin(Key replicate)
    {
        (course, today) = (replicate.For(Purpose.Course), 0);
        roster.Begin(replicate);
        Array.Clear(counts);
        counts[0] = StateOf.Length;
        bool uneventful = State.FixedValue(disease.Initial) == 0 && states[0] is { Next: null, IsInfected: false, IsInfectious: false };
        exchange.ForEachBlock(
            (block, worker) =>
            {
                Forget(block);
                if (!uneventful)
                    Start(block, worker);
            },
            uneventful ? 0 : StateOf.Length);
    }

    public void Progress(int day)
    {
        today = day;
        long due = 0;
        foreach (var ward in wards)
            due += ward.Dues.CountIn(day);
        if (due > 0)
            exchange.ForEachBlock(progress, due);
    }

    /// <summary>Brings <see cref="Counts"/> up to date with the workers' changes.</summary>
    public void Count()
    {
        exchange.Sum(moves, counts);
        Infectious = 0;
        for (int state = 0; state < states.Length; state++)
            Infectious += states[state].IsInfectious ? counts[state] : 0;
    }

    public bool IsSusceptible(int person) => states[StateOf[person]].IsSusceptible;

    /// <summary>Whether anybody in the block has changed state in this replicate.</summary>
    public bool HasReached(int block) => wards[block].IsTouched;

    public bool HasEpisodes => !episodes.IsEmpty;

    /// <summary>False once a later infection has overtaken this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsCurrent(in Case infection) => episodes.IsEmpty || episodes[infection.Person] == infection.Episode;

    /// <summary>Opens a person's next episode.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Case NewCase(int person) => new(person, (ushort)today, episodes.IsEmpty ? (ushort)1 : ++episodes[person]);

    /// <summary>Makes today's cases in one block enter their first infected state tomorrow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Infect(int block, ReadOnlySpan<Case> cases)
    {
        wards[block].IsTouched = true;
        var (dues, stateOf, tomorrow) = (wards[block].Dues, StateOf, today + 1);
        foreach (var infection in cases)
            dues.Add(tomorrow, new(infection, stateOf[infection.Person]));
    }

    /// <summary>Makes a seed enter their first infected state at once.</summary>
    public Case Import(int person)
    {
        var seed = NewCase(person);
        Move([new(seed, StateOf[person])], exchange.Blocks.Of(person), 0);
        return seed;
    }

    private void Forget(int block)
    {
        var ward = wards[block];
        if (!ward.IsTouched)
            return;

        var (first, count) = exchange.Blocks.PeopleOf(block);
        StateOf.Slice(first, count).Clear();
        if (!episodes.IsEmpty)
            episodes.Slice(first, count).Clear();
        ward.Clear();
    }

    private void Start(int block, int worker)
    {
        var (ward, (first, count)) = (wards[block], exchange.Blocks.PeopleOf(block));
        var moved = moves.Of(worker);
        var arrivals = roster.Arrivals(block);
        ward.IsTouched = true;
        for (int person = first; person < first + count; person++)
        {
            int state = disease.Initial[person].Draw(course.At(person).At(-1));
            var due = new Due(states[state].IsInfected ? NewCase(person) : new(person, 0, 0), 0);
            if (states[state].IsInfected)
                ward.InfectedAtStart.Add(person);
            Enter(due, state, Cause.Start, ward, moved, arrivals);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Progress(int block, int worker)
    {
        var dues = wards[block].Dues;
        foreach (var run in dues.RunsIn(today))
            Move(run, block, worker);
        dues.Empty(today);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(ReadOnlySpan<Due> dues, int block, int worker)
    {
        var ward = wards[block];
        var moved = moves.Of(worker);
        var arrivals = roster.Arrivals(block);
        ward.IsTouched = true;
        foreach (ref readonly var due in dues)
            StateOf.Prefetch(due.Case.Person);

        for (int i = 0; i < dues.Length;)
        {
            var due = dues[i];
            int to = due.Step == 0 ? states[due.State].OnInfection : states[due.State].FixedNext;
            if (episodes.IsEmpty && to != State.None && states[to].FixedStay > 0)
            {
                int alike = 1;
                while (i + alike < dues.Length && dues[i + alike].Stage == due.Stage)
                    alike++;
                MoveTogether(dues.Slice(i, alike), to, ward, moved, arrivals);
                i += alike;
                continue;
            }

            if (IsCurrent(due.Case))
                Enter(due, to != State.None ? to : DrawNext(due), due.Cause, ward, moved, arrivals);
            i++;
        }
    }

    /// <summary>What <see cref="Enter"/> does, for people at the same stage who need no draw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveTogether(ReadOnlySpan<Due> dues, int to, Ward ward, Span<long> moved, Calendar<Arrival> arrivals)
    {
        var (first, until, stateOf) = (dues[0], today + states[to].FixedStay, StateOf);
        moved[first.State] -= dues.Length;
        moved[to] += dues.Length;
        var (calendar, stage, day) = (ward.Dues, first.Into(to).Stage, today);
        foreach (ref readonly var due in dues)
        {
            stateOf[due.Case.Person] = (byte)to;
            calendar.Add(until, new(due.Case, stage));
        }

        foreach (ref readonly var due in states[to].IsInfectious ? dues : [])
            arrivals.Add(day, new(due.Case, to, until));
        foreach (ref readonly var due in ListsChanges ? dues : [])
            ward.Changes.Add(new(due.Case.Person, first.State, (byte)to, first.Cause));
    }

    /// <summary>Takes a person into a state, and on through any in which they stay 0 days.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enter(Due due, int to, Cause cause, Ward ward, Span<long> moved, Calendar<Arrival> arrivals)
    {
        moved[due.State]--;
        while (true)
        {
            if (ListsChanges)
                ward.Changes.Add(new(due.Case.Person, due.State, (byte)to, cause));
            var state = states[to];
            int stay = state.FixedStay != State.None ? state.FixedStay : DrawStay(state, due);
            due = due.Into(to);
            if (stay > 0)
            {
                StateOf[due.Case.Person] = (byte)to;
                moved[to]++;
                ward.Dues.Add(today + stay, due);
                if (state.IsInfectious)
                    arrivals.Add(today, new(due.Case, to, today + stay));
                return;
            }

            (to, cause) = (state.FixedNext != State.None ? state.FixedNext : DrawNext(due), Cause.Time);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DrawNext(Due due)
    {
        var (law, key) = (states[due.State].Next![due.Case.Person], KeyOf(due, 0));
        return effects.ChangesBranchesOf(due.State) ? effects.DrawBranch(due.Case.Person, due.State, law, key) : law.Draw(key);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DrawStay(State state, Due due) => state.Stay[due.Case.Person].Draw(KeyOf(due, 1));

    // No day is in the key, so a person has the same illness in paired scenarios even if they catch it later.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Key KeyOf(Due due, int draw) =>
        course.At(due.Case.Person).At(((long)due.Case.Episode << 40) + (2L * due.Step) + draw);

    /// <summary>One block's share of the work.</summary>
    private sealed class Ward(Calendar<Due> dues)
    {
        public Calendar<Due> Dues => dues;

        public Buffer<Change> Changes { get; } = new();

        public List<int> InfectedAtStart { get; } = [];

        /// <summary>A block that the outbreak never reached needs no reset.</summary>
        public bool IsTouched { get; set; }

        public void Clear()
        {
            Dues.Clear();
            Changes.Clear();
            InfectedAtStart.Clear();
            IsTouched = false;
        }
    }
}
