using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Cordon.Memory;
using Cordon.Randomness;

namespace Cordon.Outbreaks;

/// <summary>
/// Passes people's new lanes over their contacts, with the draws of <see cref="Openings"/> made 64 at a time.
/// Every index that it does not check is a rank that <see cref="SweepOrder"/> made.
/// </summary>
/// <remarks>
/// Rows are short and of any length, so a loop over one ends in a wrong guess and leaves cache misses in single file.
/// Several people's rows are therefore laid end to end, and each stage is one loop without branches over them all.
/// </remarks>
internal sealed unsafe class LaneKernel
{
    private const int Words = LaneSearch.Lanes / 64;

    // A batch is small enough that its targets' lines are still in the first cache when they are written.
    private const int MostPeople = 16;
    private const int MostContacts = 192;
    private const int CopyStep = 16;
    private const int TieBatch = 32;

    // A person or a contact takes eight keys of a word.
    private const ulong Step = unchecked(8 * Key.Stride);

    private readonly SweepOrder order;
    private readonly Openings openings;
    private readonly NativeArray<Vector512<ulong>> reached;
    private readonly ulong[] due;
    private readonly WordKeys[] keys = new WordKeys[Words];
    private readonly NativeArray<Batch> batch = new(1);
    private int ties;

    /// <summary>Sets lanes in <paramref name="reached"/>, and the bits in <paramref name="due"/> of the ranks that gain any.</summary>
    public LaneKernel(SweepOrder order, Openings openings, NativeArray<Vector512<ulong>> reached, ulong[] due)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(Math.Min(reached.Length, 64L * due.Length), order.Ranks.Length);
        (this.order, this.openings, this.reached, this.due) = (order, openings, reached, due);
        for (int set = 0; set < 1 << Words; set++)
        {
            for (int word = Words - 1; word >= 0; word--)
            {
                if ((set >> word & 1) != 0)
                    batch.Pointer->Packed[set] = (batch.Pointer->Packed[set] << 8) | (uint)word;
            }
        }
    }

    /// <summary>Makes lane 0 this run, which is a multiple of 64.</summary>
    public void Start(int first)
    {
        var steps = (Vector512<ulong>.Indices + Vector512<ulong>.One) * Key.Stride;
        for (int word = 0; word < Words; word++)
        {
            keys[word] = openings.Keys((first >> 6) + word);
            (steps + Vector512.Create(keys[word].Periods.Bits)).Store(batch.Pointer->PeriodKeys + (8 * word));
            (steps + Vector512.Create(keys[word].Contacts.Bits)).Store(batch.Pointer->ContactKeys + (8 * word));
        }
    }

    /// <summary>Passes on what some of 64 ranks have beyond their lanes in <paramref name="passed"/>, and updates those.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pass(int word, ulong ranks, Span<Vector512<ulong>> passed)
    {
        var work = batch.Pointer;
        var (rows, people) = (order.Rows, order.People);
        nint slot = 0, place = 0;
        foreach (int rank in new Bits(word, ranks))
        {
            var (start, contact) = rows[rank];
            (reached.Pointer[rank] & ~passed[rank & 63]).Store(work->Fresh);
            passed[rank & 63] = reached.Pointer[rank];
            for (long left = rows[rank + 1].Start - start; left > 0; slot++)
            {
                if (slot == MostPeople || place == MostContacts)
                    (slot, place) = Flush(slot, place);

                Vector512.Load(work->Fresh).Store(work->Lanes + (Words * slot));
                work->People[slot] = people[rank];
                work->Shifts[slot] = contact - place;
                work->Needs[slot] = 0;
                nint count = (nint)Math.Min(left, MostContacts - place), done = 0;
                do
                {
                    Vector512.Load(order.Targets.Pointer + start + done).Store(work->Targets + place + done);
                    Vector128.Create((byte)slot).Store(work->Slots + place + done);
                }
                while ((done += CopyStep) < count);
                (place, start, contact, left) = (place + count, start + count, contact + count, left - count);
            }
        }

        Flush(slot, place);
    }

    /// <summary>Decides the draws that their first byte did not. They wait for each other so that they overlap too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SettleTies()
    {
        var waiting = (Tie*)&batch.Pointer->Ties;
        for (int count = ties, left; count > 0; count = left)
        {
            left = 0;
            for (var tie = waiting; tie < waiting + count; tie++)
            {
                int lane = BitOperations.TrailingZeroCount(tie->Lanes);
                ulong open = openings.Settle(keys[tie->Word], lane, tie->Person, tie->Contact) ? 1UL : 0;
                ulong* line = (ulong*)(reached.Pointer + tie->Target) + tie->Word;
                due[tie->Target >> 6] |= (open & ~(*line >> lane)) << tie->Target;
                *line |= open << lane;
            }

            for (var tie = waiting; tie < waiting + count; tie++)
            {
                ulong rest = tie->Lanes & (tie->Lanes - 1);
                waiting[left] = *tie;
                waiting[left].Lanes = rest;
                left += rest != 0 ? 1 : 0;
            }
        }

        ties = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private (nint, nint) Flush(nint people, nint contacts)
    {
        var work = batch.Pointer;
        var (wanted, active) = ListWanted(work, reached.Pointer, contacts);
        for (nint i = 0; openings.Graded && i < active; i++)
        {
            nint place = work->Active[i], slot = work->Slots[place];
            work->Grades[place] = openings.GradeStart(work->People[slot], work->Shifts[slot] + place);
        }

        fixed (byte* bounds = &openings.Bounds[0])
        fixed (ulong* dueBits = &due[0])
        {
            DrawPeriods(work, people, openings.Graded ? null : bounds);
            DrawContacts(work, wanted, openings.Graded ? bounds : null);
            KeepTies(work, Infect(work, active, reached.Pointer, dueBits));
        }

        if (ties >= TieBatch)
            SettleTies();
        return default;
    }

    /// <summary>Lists each contact and word in which a new lane has yet to reach the target. Most have none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static (nint Wanted, nint Active) ListWanted(Batch* work, Vector512<ulong>* lines, nint contacts)
    {
        nint wanted = 0, active = 0;
        for (nint place = 0; place < contacts; place++)
        {
            var need = Vector512.Load(work->Lanes + (Words * (nint)work->Slots[place])) & ~lines[work->Targets[place]];
            work->Sets[place] = (byte)NonZero(need);
            work->Active[active] = (byte)place;
            active += work->Sets[place] != 0 ? 1 : 0;
        }

        for (nint i = 0; i < active; i++)
        {
            nint place = work->Active[i], slot = work->Slots[place];
            work->Needs[slot] |= work->Sets[place];
            work->Steps[place] = (ulong)(work->Shifts[slot] + place) * Step;
            wanted += List(work, place, work->Sets[place], work->Wanted + wanted);
        }

        return (wanted, active);
    }

    /// <summary>Draws the periods in the words that need them, and looks up their bounds unless those differ by contact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void DrawPeriods(Batch* work, nint people, byte* bounds)
    {
        nint count = 0;
        for (nint slot = 0; slot < people; slot++)
            count += List(work, slot, work->Needs[slot], work->Drawn + count);

        for (nint i = 0; i < count; i++)
        {
            nuint item = work->Drawn[i];
            var period = FirstBytes(work->PeriodKeys, item % Words, (ulong)work->People[item / Words] * Step);
            byte* own = work->Bounds + (item * 128);
            if (bounds is null)
            {
                period.Store(own);
            }
            else
            {
                Lookup(bounds, period, own);
                Lookup(bounds + 256, period, own + 64);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void DrawContacts(Batch* work, nint wanted, byte* grades)
    {
        for (nint i = 0; i < wanted; i++)
        {
            nuint item = work->Wanted[i], place = item / Words, word = item % Words;
            byte* bounds = work->Bounds + ((((nuint)work->Slots[place] * Words) + word) * 128);
            if (grades is not null)
            {
                Lookup(grades + work->Grades[place], Vector512.Load(bounds), work->Spare);
                Lookup(grades + work->Grades[place] + 256, Vector512.Load(bounds), work->Spare + 64);
                bounds = work->Spare;
            }

            var draws = FirstBytes(work->ContactKeys, word, work->Steps[place]);
            work->Open[item] = Vector512.LessThan(draws, Vector512.Load(bounds)).ExtractMostSignificantBits();
            work->Tied[item] = Vector512.LessThanOrEqual(draws, Vector512.Load(bounds + 64)).ExtractMostSignificantBits();
        }
    }

    /// <summary>Sets the open lanes, and lists the items with tied ones. A word that was not drawn is not needed either.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static nint Infect(Batch* work, nint active, Vector512<ulong>* lines, ulong* due)
    {
        nint tiedItems = 0;
        for (nint i = 0; i < active; i++)
        {
            nint place = work->Active[i], target = work->Targets[place];
            var need = Vector512.Load(work->Lanes + (Words * (nint)work->Slots[place])) & ~lines[target];
            var open = need & Vector512.Load(work->Open + (Words * place));
            var tied = (need & Vector512.Load(work->Tied + (Words * place))) ^ open;
            lines[target] |= open;
            due[target >> 6] |= ((NonZero(open) + 0xFFUL) >> 8) << (int)target;
            tied.Store(work->Tied + (Words * place));
            tiedItems += List(work, place, NonZero(tied), work->Drawn + tiedItems);
        }

        return tiedItems;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void KeepTies(Batch* work, nint count)
    {
        var tie = (Tie*)&work->Ties + ties;
        for (nint i = 0; i < count; i++, tie++)
        {
            nint item = work->Drawn[i], place = item >> 3, slot = work->Slots[place];
            (tie->Lanes, tie->Word, tie->Target) = (work->Tied[item], (int)item & 7, work->Targets[place]);
            (tie->Person, tie->Contact) = (work->People[slot], work->Shifts[slot] + place);
        }

        ties += (int)count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint NonZero(Vector512<ulong> words) => (uint)Vector512.GreaterThan(words, default).ExtractMostSignificantBits();

    /// <summary>
    /// Writes 8 times <paramref name="group"/> plus each member of a set of eight, and up to eight stray values after them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint List(Batch* work, nint group, uint set, ushort* list)
    {
        var members = Vector128.WidenLower(Vector128.CreateScalarUnsafe(work->Packed[set]).AsByte());
        (members + Vector128.Create((ushort)(8 * group))).Store(list);
        return BitOperations.PopCount(set);
    }

    /// <summary><see cref="Openings.FirstByte"/> for all 64 lanes of a word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<byte> FirstBytes(ulong* keys, nuint word, ulong steps) =>
        Key.Mix(Vector512.Load(keys + (8 * word)) + Vector512.Create(steps)).AsByte();

    /// <summary>Copies 64 entries of a table of 256 bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Lookup(byte* table, Vector512<byte> places, byte* entries)
    {
        if (Avx512Vbmi.IsSupported)
        {
            Vector512.ConditionalSelect(
                Vector512.IsNegative(places.AsSByte()).AsByte(),
                Avx512Vbmi.PermuteVar64x8x2(Vector512.Load(table + 128), places, Vector512.Load(table + 192)),
                Avx512Vbmi.PermuteVar64x8x2(Vector512.Load(table), places, Vector512.Load(table + 64))).Store(entries);
            return;
        }

        places.Store(entries);
        for (byte* end = entries + 64; entries < end; entries += 4)
            (entries[0], entries[1], entries[2], entries[3]) = (table[entries[0]], table[entries[1]], table[entries[2]], table[entries[3]]);
    }

    private struct Tie
    {
        public ulong Lanes;
        public long Contact;
        public int Person, Target, Word;
    }

    /// <summary>A slot is a person in the batch, a place is a contact in it, and an item is 8 times either plus a word.</summary>
    private struct Batch
    {
        // The keys of each word's draws, before an index is added and they are mixed.
        public fixed ulong PeriodKeys[Words * 8], ContactKeys[Words * 8];

        // By slot and word: the new lanes, and 64 low and 64 high bounds.
        public fixed ulong Lanes[MostPeople * Words], Fresh[Words];
        public fixed byte Bounds[MostPeople * Words * 128], Spare[128];

        // By place and word: the lanes in which the contact is surely open, and those in which it may be.
        public fixed ulong Open[MostContacts * Words], Tied[MostContacts * Words];

        // For each set of eight, its members in the low bytes.
        public fixed ulong Packed[1 << Words];

        // By slot: a place plus the shift is the contact in the network, and the words in which any target needs a draw.
        public fixed long Shifts[MostPeople];
        public fixed int People[MostPeople];
        public fixed uint Needs[MostPeople];

        // By place.
        public fixed int Targets[MostContacts + CopyStep], Grades[MostContacts];
        public fixed byte Slots[MostContacts + CopyStep], Sets[MostContacts];
        public fixed ulong Steps[MostContacts];

        // Lists of places and of items.
        public fixed byte Active[MostContacts];
        public fixed ushort Wanted[MostContacts * Words], Drawn[MostContacts * Words];
        public TieList Ties;
    }

    [InlineArray(TieBatch + (MostContacts * Words))]
    private struct TieList
    {
        private Tie first;
    }
}
