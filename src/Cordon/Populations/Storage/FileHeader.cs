using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Cordon.Populations.Storage;

/// <summary>The start of a population file. One <see cref="Section"/> for each of its sections follows.</summary>
[StructLayout(LayoutKind.Sequential, Size = Size)]
internal struct FileHeader
{
    public const int Size = 64;

    /// <summary>Raised only when a reader of the version before would misunderstand a file.</summary>
    public const uint LatestVersion = 2;

    /// <summary>The version of a file without visits or timed contacts, which any reader understands.</summary>
    public const uint NetworkVersion = 1;

    public const int MostSections = 1 << 20;

    /// <summary>Each section starts at a multiple of this, and at least this many bytes follow the last.</summary>
    public const int Alignment = 64;

    private const int FirstChecked = 24;

    public ulong Signature;
    public uint Version;
    public uint Sections;
    public ulong Checksum;
    public long FileBytes;

    /// <summary>The first byte is no text, and the last changes in a transfer that rewrites line ends.</summary>
    public static ReadOnlySpan<byte> SignatureBytes =>
        [0x89, (byte)'C', (byte)'O', (byte)'R', (byte)'D', (byte)'O', (byte)'N', (byte)'\n'];

    /// <summary>From the header and the list of sections. That holds their checksums, so this names the whole file.</summary>
    public static ulong ChecksumOf(ReadOnlySpan<byte> front) => XxHash3.HashToUInt64(front[FirstChecked..]);

    public static void RequireLittleEndian()
    {
        if (!BitConverter.IsLittleEndian)
            throw new PlatformNotSupportedException("Population files need a little-endian machine.");
    }
}
