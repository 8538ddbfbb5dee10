namespace EnsembleCluster.Studies.Communities;

/// <summary>What a user has measured in their own web, to use in place of draws.</summary>
internal sealed record Measurements(double[]? LogMasses = null, double[]? Strengths = null, double[]? Biomasses = null);
