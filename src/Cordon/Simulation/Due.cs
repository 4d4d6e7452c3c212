using System.Runtime.InteropServices;
using Cordon.Diseases;

namespace Cordon.Simulation;

/// <summary>A case's next move. <paramref name="Stage"/> packs its step and its state, so that one comparison finds its like.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Due(Case Case, int Stage)
{
    public byte State => (byte)Stage;

    /// <summary>The states entered so far in this episode. At 0 the case is newly infected.</summary>
    public int Step => Stage >>> 8;

    public Cause Cause => Step == 0 ? Cause.Infection : Cause.Time;

    public Due Into(int state) => new(Case, ((Step + 1) << 8) | state);
}
