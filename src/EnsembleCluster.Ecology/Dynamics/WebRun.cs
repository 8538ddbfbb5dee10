namespace EnsembleCluster.Ecology.Dynamics;

/// <summary>How a planned run went.</summary>
/// <param name="Samples">The state at each of the plan's sample times.</param>
/// <param name="Ranges">For each species, if the plan asked for them, and otherwise empty.</param>
/// <param name="Outputs">The mean of each of the model's outputs over the closing window.</param>
internal sealed record WebRun(
    DynamicsOutcome Outcome,
    WebState End,
    IReadOnlyList<WebState> Samples,
    IReadOnlyList<BiomassRange> Ranges,
    double[] Outputs)
{
    /// <summary>The pass that gave it. Run again, that takes the same steps.</summary>
    public required Pass Pass { get; init; }

    /// <summary>The values of the table <c>series</c>, if they were taken as it ran.</summary>
    public double[][]? Series { get; init; }
}

/// <summary>A species' biomass over the closing window.</summary>
/// <param name="Variation">The time-weighted coefficient of variation; NaN if it was absent throughout.</param>
internal readonly record struct BiomassRange(double Lowest, double Highest, double Variation);

/// <summary>A run with its history.</summary>
/// <param name="Others">For each of the trace's times, the model's other states.</param>
internal sealed record TracedRun(WebRun Run, DynamicsTrace Trace, IReadOnlyList<double[]> Others);
