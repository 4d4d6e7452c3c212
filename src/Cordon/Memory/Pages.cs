using System.Runtime.InteropServices;

namespace Cordon.Memory;

/// <summary>Zeroed native memory, on huge pages where the system has them.</summary>
internal sealed unsafe partial class Pages : SafeHandle
{
    /// <summary>Readable bytes after every array, so that a vector load need not stop at its end.</summary>
    public const int Slack = 64;

    private const int CacheLine = 64;
    private const int HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    private readonly long bytes;

    public Pages(long bytes)
        : base(0, ownsHandle: true)
    {
        this.bytes = bytes;
        nint alignment = bytes >= HugePage ? HugePage : CacheLine;
        SetHandle((nint)NativeMemory.AllocZeroed(checked((nuint)(bytes + alignment))));
        GC.AddMemoryPressure(bytes);
        Start = (byte*)((handle + alignment - 1) & -alignment);
        if (alignment == HugePage)
            PreferHuge(Start, bytes);
    }

    public byte* Start { get; }

    public override bool IsInvalid => handle == 0;

    /// <summary>Random reads of a large network spend most of their time walking page tables without this.</summary>
    public static void PreferHuge(byte* start, long bytes)
    {
        if (OperatingSystem.IsLinux())
            _ = Advise(start, (nuint)bytes, AdviseHugePages);
    }

    protected override bool ReleaseHandle()
    {
        NativeMemory.Free((void*)handle);
        GC.RemoveMemoryPressure(bytes);
        return true;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(byte* start, nuint bytes, int advice);
}
