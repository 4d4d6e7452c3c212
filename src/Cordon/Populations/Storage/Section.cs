using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Cordon.Populations.Storage;

/// <summary>Where one named array lies in a population file, as it is listed after the <see cref="FileHeader"/>.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly struct Section
{
    public const int Size = 64;

    private readonly PaddedName name;

    public Section(string name, long start, long bytes, ulong checksum)
    {
        Encoding.ASCII.GetBytes(name, this.name);
        (Start, Bytes, Checksum) = (start, bytes, checksum);
    }

    public long Start { get; }

    public long Bytes { get; }

    public ulong Checksum { get; }

    public string Name => Encoding.ASCII.GetString(((ReadOnlySpan<byte>)name).TrimEnd((byte)0));

    [InlineArray(40)]
    private struct PaddedName
    {
        private byte first;
    }
}
