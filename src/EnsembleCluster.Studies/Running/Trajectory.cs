namespace EnsembleCluster.Studies.Running;

/// <summary>One replicate's course in time: <c>Values[i][j]</c> is series j at time i.</summary>
/// <param name="Quantity">What the values are, such as "biomass".</param>
public sealed record Trajectory(
    string Quantity, IReadOnlyList<string> Names, IReadOnlyList<double> Times, IReadOnlyList<double[]> Values);
