namespace EnsembleCluster.Equations;

/// <summary>One entry of a model file's <c>forcing</c>, as text.</summary>
internal sealed record ForcingSource(SourceText Name, IReadOnlyList<SourceEntry> Settings)
{
    public SourceText? this[string key] => Settings.FirstOrDefault(entry => entry.Key.Text == key)?.Value;
}

/// <summary>A name whose value at each time comes from a table.</summary>
/// <param name="Value">What terms refer to. Its one case is a <see cref="Forced"/>.</param>
internal sealed record ModelForcing(ForcingSource Source, Quantity Value)
{
    public string Name => Value.Name;

    /// <summary>From the model's folder. Null if the study must name the table.</summary>
    public string? File => Source["file"]?.Text;

    /// <summary>The heading over the values.</summary>
    public string Column => Source["column"]?.Text ?? Name;

    /// <summary>Whether a value holds until the next time, in place of a straight line to the next value.</summary>
    public bool IsStepped { get; init; }

    /// <summary>After which the table repeats, or null.</summary>
    public double? Period { get; init; }
}

/// <summary>A table's value at the model's time.</summary>
/// <param name="Number">Its place in <see cref="CheckedModel.Forcings"/>.</param>
/// <param name="IsStepped">Whether it changes only at corners, and so never within a step of the solver.</param>
internal sealed record Forced(int Number, bool IsStepped) : Term(true, 0);
