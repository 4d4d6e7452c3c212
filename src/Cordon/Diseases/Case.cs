namespace Cordon.Diseases;

/// <summary>One infection of one person. Episodes count from 1; episode 0 is a person's life before their first.</summary>
internal readonly record struct Case(int Person, ushort InfectedOn, ushort Episode);
