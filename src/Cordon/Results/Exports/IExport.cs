using Cordon.Simulation.Recording;

namespace Cordon.Results.Exports;

/// <summary>Writes a run in a form that another program defines.</summary>
internal interface IExport
{
    /// <summary>Takes the replicates in order.</summary>
    void Add(History history);

    void Finish()
    {
    }
}
