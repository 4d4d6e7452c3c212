namespace Cordon.Outbreaks;

/// <summary>One thread's means of running outbreaks. A run's result depends on its number alone.</summary>
internal interface IOutbreakRunner : IDisposable
{
    /// <summary>Runs at most <see cref="LaneSearch.Lanes"/> outbreaks.</summary>
    /// <param name="first">The number of the first run: for lanes, a multiple of 64.</param>
    /// <param name="sizes">Takes each run's size.</param>
    /// <param name="tally">Gains who was infected, and the durations if the method knows them.</param>
    void Run(int first, Span<int> sizes, Tally tally);
}
