using System.Runtime.CompilerServices;

namespace Cordon.Diseases;

/// <summary>One infection of one person, in one word, so that it is copied by one instruction.</summary>
internal readonly record struct Case
{
    private readonly ulong bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Case(int person, ushort infectedOn, ushort episode) => bits = (uint)person | ((ulong)infectedOn << 32) | ((ulong)episode << 48);

    public int Person => (int)bits;

    public ushort InfectedOn => (ushort)(bits >> 32);

    /// <summary>From 1; episode 0 is a person's life before their first infection.</summary>
    public ushort Episode => (ushort)(bits >> 48);
}
