using Cordon.Populations.Timed;

namespace Cordon.Formats.Timed;

/// <summary>Reads when each row of a table takes place, and finds the cycle that the rows make.</summary>
internal interface IRowTimes
{
    /// <summary>Those that it reads; -1 for one that the table lacks.</summary>
    IReadOnlyList<int> Columns { get; }

    /// <summary>The current row's time, as for <see cref="Cycle.SecondOf"/>. A row that does not end after its start is left out.</summary>
    (long Start, long End) Read();

    /// <summary>Call after the last row.</summary>
    Cycle Finish();
}
