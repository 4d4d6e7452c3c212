namespace Cordon.Interventions.Signals;

/// <summary>
/// Something that follows the epidemic from day to day, by way of what has changed in its inputs. It is updated only
/// while somebody asks for it, and whoever asks must do so on every day from day 0 until they stop for good.
/// </summary>
internal abstract class Signal(params Signal[] inputs)
{
    private long updatedAt = -1;

    /// <summary>The longest chain of inputs.</summary>
    public int Height { get; } = 1 + inputs.Select(input => input.Height).DefaultIfEmpty().Max();

    public void Update(Morning morning)
    {
        if (updatedAt == morning.Stamp)
            return;
        updatedAt = morning.Stamp;
        if (morning.Day == 0)
            Restart(morning);
        UpdateInputs(morning);
        Advance(morning);
    }

    protected virtual void UpdateInputs(Morning morning)
    {
        foreach (var input in inputs)
            input.Update(morning);
    }

    /// <summary>Forgets the last replicate.</summary>
    protected virtual void Restart(Morning morning)
    {
    }

    protected abstract void Advance(Morning morning);
}
