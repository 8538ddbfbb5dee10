namespace EnsembleCluster.Formats.Tables;

/// <summary>Which columns of a table hold a series, and what the user says of how it is written.</summary>
/// <param name="Column">The heading over the values.</param>
public sealed record TimeSeriesOptions(string Column) : TableOptions
{
    /// <summary>The heading over the times, or null to look for a usual one.</summary>
    public string? Time { get; init; }

    public DateOrder? Dates { get; init; }
}

/// <summary>One quantity, measured over time.</summary>
/// <param name="Times">They rise strictly. Dates are counted in days from the earliest.</param>
/// <param name="Values">NaN where the cell is missing. At least one is a number.</param>
public sealed record TimeSeries(double[] Times, double[] Values)
{
    /// <summary>The moment of time 0, or null if the times are plain numbers.</summary>
    public DateTime? FirstDate { get; init; }
}
