using System.IO.MemoryMappedFiles;
using Cordon.Memory;

namespace Cordon.Populations.Storage;

/// <summary>A file's bytes, mapped or copied. They last until this is disposed or nothing refers to them.</summary>
internal sealed unsafe class FileImage : IDisposable
{
    private readonly MemoryMappedViewAccessor? view;

    /// <summary>A copy lies on huge pages, and is safe from later changes to the file.</summary>
    public FileImage(FileStream file, bool map)
    {
        long length = file.Length;
        if (map)
        {
            using var mapping = MemoryMappedFile.CreateFromFile(
                file, null, 0, MemoryMappedFileAccess.Read, HandleInheritability.None, leaveOpen: true);
            view = mapping.CreateViewAccessor(0, length, MemoryMappedFileAccess.Read);
            Bytes = new NativeArray<byte>((byte*)view.SafeMemoryMappedViewHandle.DangerousGetHandle(), length, view);
        }
        else
        {
            Bytes = new NativeArray<byte>(length);
            file.Position = 0;
            file.ReadExactly(Bytes.AsSpan());
        }
    }

    public NativeArray<byte> Bytes { get; }

    public bool IsMapped => view is not null;

    /// <summary>The items from one byte on, which must be aligned for them.</summary>
    public NativeArray<T> View<T>(long start, long count)
        where T : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfNegative(start | count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(checked(start + (count * sizeof(T)) + Pages.Slack), Bytes.Length);
        return new NativeArray<T>((T*)(Bytes.Pointer + start), count, Bytes);
    }

    public void Dispose()
    {
        Bytes.Dispose();
        view?.Dispose();
    }
}
