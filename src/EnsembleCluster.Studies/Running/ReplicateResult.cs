namespace EnsembleCluster.Studies.Running;

/// <summary>What is stored of a replicate: numbers whose meaning its kind of study knows, or why there are none.</summary>
public readonly record struct ReplicateResult(double[] Values, string? Failure = null)
{
    public static ReplicateResult Failed(string cause) => new([], cause);
}
