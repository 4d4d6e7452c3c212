using System.Text.Json;
using Cordon.Results.Exports;
using Cordon.Simulation.Recording;

namespace Cordon.Results.Checkpoints;

/// <summary>Writes each replicate's infections before a day.</summary>
internal sealed class CheckpointWriter : IExport
{
    private readonly CheckpointHeader header;
    private readonly BufferedStream file;

    public CheckpointWriter(CheckpointHeader header, Stream stream)
    {
        (this.header, file) = (header, new(stream));
        file.Write(CheckpointHeader.Magic);
        new BinaryWriter(file).Write(CheckpointHeader.Format);
        Frames.Write(file, frame => frame.Write(JsonSerializer.SerializeToUtf8Bytes(header, RecordJson.Options)));
    }

    public static string NameFor(int day) => $"day-{day}.checkpoint";

    public void Add(History history) => Frames.Write(file, frame =>
    {
        frame.Write(header.DigestOf(history.Daily));
        foreach (var log in history.Campaigns)
            frame.Write(header.DigestOf(log));

        var rest = history.Infections.Items;
        for (int day = 0; day < header.Day; day++)
        {
            int seeds = history.Daily.Row(day)[DailyCounts.NewSeeded], count = history.Daily.Row(day)[DailyCounts.NewInfections], last = -1;
            frame.Write7BitEncodedInt(count);
            foreach (var infection in rest.Slice(seeds, count))
            {
                frame.Write7BitEncodedInt(infection.Case.Person - last - 1);
                frame.Write7BitEncodedInt(infection.Infector.Person);
                frame.Write7BitEncodedInt(day - infection.Infector.InfectedOn);
                frame.Write7BitEncodedInt(infection.Infector.Episode);
                frame.Write7BitEncodedInt(infection.Layer);
                frame.Write7BitEncodedInt(infection.Location + 1);
                frame.Write7BitEncodedInt(infection.Moment);
                last = infection.Case.Person;
            }

            rest = rest[(seeds + count)..];
        }
    });

    public void Finish() => file.Dispose();
}
