namespace EnsembleCluster.Ecology.Dynamics;

/// <summary>A run with its history. The outcome has the same bits as that of a run without one.</summary>
/// <param name="Times">Rising from 0 to the duration, closer together where biomasses change fast.</param>
/// <param name="Biomasses">For each time, each species' biomass; 0 once extinct.</param>
/// <param name="Causes">For each species; null for a survivor and for one that was extinct from the start.</param>
public sealed record DynamicsTrace(
    DynamicsOutcome Outcome,
    IReadOnlyList<double> Times,
    IReadOnlyList<double[]> Biomasses,
    IReadOnlyList<ExtinctionCause?> Causes);
