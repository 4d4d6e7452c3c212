using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Cordon.Scenarios;
using Cordon.Scenarios.Yaml;
using Cordon.Simulation;
using Cordon.Simulation.Recording;
using Microsoft.Win32.SafeHandles;

namespace Cordon.Results.Checkpoints;

/// <summary>
/// A saved start of a run, to go on from. It holds infections and not the engine's memory, so it suits any number of threads,
/// and an intervention that is new in a branch has seen the whole past when it starts.
/// </summary>
internal sealed class Checkpoint : IDisposable
{
    private const string Again = "Write it again with 'cordon run --checkpoint DAY'.";

    private readonly Place place;
    private readonly SafeFileHandle file;
    private readonly CheckpointHeader saved;
    private readonly List<long> offsets = [];
    private CheckpointHeader? now;

    public Checkpoint(string path)
    {
        place = new(path);
        file = File.Exists(path) ? File.OpenHandle(path) : throw place.Error("There is no such file.", Again);
        try
        {
            saved = Guarded(ReadHeader);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Tells this checkpoint from others.</summary>
    public string Identity => Fingerprints.Hash(JsonSerializer.Serialize(saved) + string.Join(' ', offsets));

    /// <summary>The scenario with its new interventions held back until the checkpoint's day.</summary>
    public Scenario Branch(Scenario scenario)
    {
        var tree = scenario.Text.Copy();
        var rules = tree["interventions"] as Mapping;
        foreach (var (name, node) in rules?.Entries.Where(entry => !saved.Interventions.ContainsKey(entry.Key.Text)).ToList() ?? [])
        {
            var (rule, when) = (node.AsMapping(), node.AsMapping()["when"]?.AsText());
            string held = when is null ? $"builtin.day >= {saved.Day}"
                : int.TryParse(
                    when, System.Globalization.CultureInfo.InvariantCulture, out int day) ? $"builtin.day >= {Math.Max(day, saved.Day)}"
                : DateOnly.TryParse(
                    when,
                    System.Globalization.CultureInfo.InvariantCulture,
                    out _) ? $"builtin.day >= {saved.Day} and builtin.date >= {when}"
                : $"builtin.day >= {saved.Day} and ({when})";
            rule.Set(new("when", node.Place), new Scalar(rule["when"]?.Place ?? node.Place, held));
            rules!.Set(name, rule);
        }

        return new(scenario.Text with { Tree = tree });
    }

    /// <summary>The model with this for its past.</summary>
    public Model Attach(ScenarioRules rules, Model model)
    {
        now = CheckpointHeader.Of(rules, model, saved.Day);
        if (saved.Fixed.Keys.Where(part => now.Fixed.GetValueOrDefault(part) != saved.Fixed[part]).ToList() is [_, ..] changed)
        {
            throw place.Error(
                $"This was saved before a change in {Wording.List(changed)}.",
                "A branch can change the interventions, the days and the output.");
        }

        if (rules.Replicates > saved.Replicates)
            throw place.Error($"This has only {Wording.Count(saved.Replicates, "replicate")}.", "Ask for no more.");
        if (model.Days < saved.Day)
            throw place.Error($"This goes on from day {saved.Day}, after the run's end.", "Run for more days.");
        if (model.Wanted.Sources)
            throw place.Error("This holds each case's infector, and not the other sources.", "Remove 'sources' from the output.");

        int[] layers = [.. saved.Layers.Select(name => model.Layers.ToList().IndexOf(name))];
        return model with { PastOf = replicate => Guarded(() => ReadPast(replicate, model, layers)) };
    }

    /// <summary>Throws unless the scenario would have led to the very past that it was given.</summary>
    public void Check(Model model, History history)
    {
        var (daily, campaigns) = Guarded(() => ReadDigests(Frames.Read(file, offsets[history.Replicate])));
        var logs = model.Policy.Rules.Zip(history.Campaigns)
            .ToDictionary(campaign => campaign.First.Name.Text, campaign => saved.DigestOf(campaign.Second));
        foreach (string name in campaigns.Keys.Union(logs.Keys))
        {
            ulong before = campaigns.GetValueOrDefault(name);
            if (before != logs.GetValueOrDefault(name) || (before != 0 && saved.Interventions[name] != now!.Interventions[name]))
            {
                throw place.Error(
                    $"The intervention {Wording.Quote(name)} is not as it was before day {saved.Day}, in replicate {history.Replicate}.",
                    $"Keep it as it was, end it with 'until: day >= {saved.Day}', and give what follows it a new name.");
            }
        }

        if (daily != saved.DigestOf(history.Daily))
            throw Mismatch();
    }

    public void Dispose() => file.Dispose();

    /// <summary>Takes one LEB128 number off the front. BinaryReader's own way took longer than simulating the infections.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Below(ref ReadOnlySpan<byte> rest, long limit)
    {
        long value = 0;
        for (int index = 0; index < 5 && index < rest.Length; index++)
        {
            value |= (long)(rest[index] & 0x7F) << (7 * index);
            if (rest[index] < 0x80 && value < limit)
            {
                rest = rest[(index + 1)..];
                return (int)value;
            }
        }

        throw new InvalidDataException();
    }

    private InputException Mismatch() => place.Error(
        $"This scenario does not lead to the days that are saved here, by Cordon {Wording.Printable(saved.Version)}.",
        $"Leave the interventions as they were before day {saved.Day}. Or: {Again}");

    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception cause) when (cause is InvalidDataException or EndOfStreamException or FormatException or JsonException)
        {
            throw new InputException(place, "This checkpoint is damaged, or cut short.", Again, cause);
        }
    }

    private CheckpointHeader ReadHeader()
    {
        Span<byte> start = stackalloc byte[CheckpointHeader.Magic.Length + sizeof(int)];
        if (RandomAccess.Read(file, start, 0) < start.Length || !start.StartsWith(CheckpointHeader.Magic))
            throw place.Error("This is not a checkpoint.", "Name a file that 'cordon run --checkpoint DAY' wrote.");
        if (BinaryPrimitives.ReadInt32LittleEndian(start[^sizeof(int)..]) is not CheckpointHeader.Format and var format)
        {
            throw place.Error(
                $"This checkpoint has format {format}, and this Cordon reads format {CheckpointHeader.Format}.",
                "Use the Cordon that wrote it.");
        }

        var header = JsonSerializer.Deserialize<CheckpointHeader>(Frames.Read(file, start.Length).BaseStream, RecordJson.Options);
        if (header is not { Day: > 0 and <= Model.MostDays })
            throw new InvalidDataException();
        for (long offset = Frames.After(file, start.Length); offsets.Count < header.Replicates; offset = Frames.After(file, offset))
            offsets.Add(offset);
        return header;
    }

    private (ulong Daily, Dictionary<string, ulong> Campaigns) ReadDigests(BinaryReader frame) =>
        (frame.ReadUInt64(), saved.Interventions.Keys.ToDictionary(name => name, _ => frame.ReadUInt64()));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Past ReadPast(int replicate, Model model, int[] layers)
    {
        var frame = Frames.Read(file, offsets[replicate]);
        ReadDigests(frame);
        ReadOnlySpan<byte> rest = ((MemoryStream)frame.BaseStream).GetBuffer().AsSpan((int)frame.BaseStream.Position);
        var (days, people, locations) =
            (new Infection[saved.Day][], model.Population.People, model.Population.Visits?.Locations.People ?? 0);
        for (int day = 0; day < days.Length; day++)
        {
            days[day] = new Infection[Below(ref rest, Math.Min(people + 1L, rest.Length))];
            for (int index = 0, person = -1; index < days[day].Length; index++)
            {
                person += 1 + Below(ref rest, people - person - 1);
                Diseases.Case infector = new(
                    Below(ref rest, people), (ushort)(day - Below(ref rest, day + 1)), (ushort)Below(ref rest, ushort.MaxValue + 1));
                int layer = layers[Below(ref rest, layers.Length)];
                days[day][index] = new(
                    new(person, 0, 0), infector, layer >= 0 ? (byte)layer : throw Mismatch(), Below(ref rest, locations + 1L) - 1)
                {
                    Moment = (ushort)Below(ref rest, ushort.MaxValue + 1),
                };
            }
        }

        return new(days, Mismatch);
    }
}
