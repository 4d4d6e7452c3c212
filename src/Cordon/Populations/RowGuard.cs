using System.Runtime.CompilerServices;

namespace Cordon.Populations;

/// <summary>
/// Checks the rows of a mapped network a group of people at a time, when one of them is first needed. So a huge file
/// opens at once, a small outbreak reads little of it, and no damaged byte is ever used.
/// </summary>
/// <param name="people">The size of the population.</param>
/// <param name="checkGroup">Throws <see cref="InputException"/> if a group is damaged. Threads may call it at once.</param>
internal sealed class RowGuard(int people, Action<int> checkGroup)
{
    /// <summary>Part of the file's format, which has one checksum for each group.</summary>
    public const int GroupSize = 128;

    private readonly bool[] sound = new bool[GroupsOf(people)];

    public static int GroupsOf(int people) => (int)(((long)people + GroupSize - 1) / GroupSize);

    public static (int First, int End) Group(int group, int people) =>
        (group * GroupSize, (int)Math.Min(people, (group + 1L) * GroupSize));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Check(int person)
    {
        if (!sound[(uint)person / GroupSize])
            CheckGroup(person / GroupSize);
    }

    /// <summary>For work that reads the columns directly.</summary>
    public void CheckAll()
    {
        for (int group = 0; group < sound.Length; group++)
            Check(group * GroupSize);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CheckGroup(int group)
    {
        checkGroup(group);
        sound[group] = true;
    }
}
