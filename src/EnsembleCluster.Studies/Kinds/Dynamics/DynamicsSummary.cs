using System.Text.Json.Serialization;

namespace EnsembleCluster.Studies.Kinds.Dynamics;

/// <param name="Means">By the response's name.</param>
/// <param name="States">The few that the report draws.</param>
internal sealed record DynamicsSummary(
    bool Random, IReadOnlyDictionary<string, Interval> Means, IReadOnlyList<DrawnState> States, int StatesLeftOut)
{
    /// <summary>Of the first runs, in the groups that are drawn.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<Orbit>? Orbits { get; init; }
}

/// <param name="Stepped">Whether only events change it.</param>
internal sealed record DrawnState(string Name, bool Population, bool Stepped)
{
    /// <summary>Where it turned, or the values that it took, in the closing window.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[]? Turns { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ExtinctionCurve? Extinction { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<DrawnPath>? Paths { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public CourseBands? Bands { get; init; }
}

/// <summary>The share of runs in which a population is lost for good by each time, with its 95% interval.</summary>
/// <param name="MedianTime">NaN unless more than half are lost.</param>
internal sealed record ExtinctionCurve(double MedianTime, double[] Time, double[] Share, double[] Low, double[] High)
{
    public bool HasLosses() => Share[^1] > 0;
}

/// <summary>One run, with no more points than a figure needs.</summary>
internal sealed record DrawnPath(double[] Time, double[] Value);

/// <summary>Quantiles over the first runs.</summary>
internal sealed record CourseBands(
    long Runs, double[] Time, double[] Q05, double[] Q25, double[] Median, double[] Q75, double[] Q95);

/// <summary>One run in the phase plane. Each state has its values at shared times.</summary>
/// <param name="Early">From the start, for as long as there was room.</param>
/// <param name="Closing">In the closing window, up to the end.</param>
internal sealed record Orbit(
    IReadOnlyDictionary<string, double[]> Early, IReadOnlyDictionary<string, double[]> Closing);
