using System.Buffers.Binary;
using System.IO.Hashing;
using Microsoft.Win32.SafeHandles;

namespace Cordon.Results;

/// <summary>
/// Entries of a binary file, each after its length and its hash, so that damage is found before anything is read from it.
/// </summary>
internal static class Frames
{
    private const int HeadBytes = sizeof(int) + sizeof(ulong);

    public static void Write(Stream file, Action<BinaryWriter> write)
    {
        using var body = new MemoryStream();
        write(new(body));
        var bytes = body.GetBuffer().AsSpan(0, (int)body.Length);
        Span<byte> head = stackalloc byte[HeadBytes];
        BinaryPrimitives.WriteInt32LittleEndian(head, bytes.Length);
        BinaryPrimitives.WriteUInt64LittleEndian(head[sizeof(int)..], XxHash3.HashToUInt64(bytes));
        file.Write(head);
        file.Write(bytes);
    }

    /// <summary>Where the frame after the one at an offset starts.</summary>
    /// <exception cref="InvalidDataException">The file ends too soon.</exception>
    public static long After(SafeFileHandle file, long offset) => offset + HeadBytes + HeadAt(file, offset).Length;

    /// <summary>Any thread may call this.</summary>
    /// <exception cref="InvalidDataException">The frame is damaged.</exception>
    public static BinaryReader Read(SafeFileHandle file, long offset)
    {
        var (length, hash) = HeadAt(file, offset);
        var bytes = new byte[length];
        for (int filled = 0, read = 1; filled < length && read > 0; filled += read)
            read = RandomAccess.Read(file, bytes.AsSpan(filled), offset + HeadBytes + filled);
        return XxHash3.HashToUInt64(bytes) == hash
            ? new(new MemoryStream(bytes, 0, length, writable: false, publiclyVisible: true))
            : throw new InvalidDataException();
    }

    private static (int Length, ulong Hash) HeadAt(SafeFileHandle file, long offset)
    {
        Span<byte> head = stackalloc byte[HeadBytes];
        int length = RandomAccess.Read(file, head, offset) == HeadBytes ? BinaryPrimitives.ReadInt32LittleEndian(head) : -1;
        return length >= 0 && length <= Math.Min(Array.MaxLength, RandomAccess.GetLength(file) - offset - HeadBytes)
            ? (length, BinaryPrimitives.ReadUInt64LittleEndian(head[sizeof(int)..]))
            : throw new InvalidDataException();
    }
}
