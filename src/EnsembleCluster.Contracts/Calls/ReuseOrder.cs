namespace EnsembleCluster.Contracts;

/// <summary>Which stored results a submission takes over in place of computing them.</summary>
[GenerateSerializer, Immutable, Alias("reuse-order")]
public sealed record ReuseOrder
{
    public static ReuseOrder None { get; } = new();

    /// <summary>Each replicate comes from the first of these that has it. They are only read.</summary>
    [Id(0)] public IReadOnlyList<EarlierRun> From { get; init; } = Array.Empty<EarlierRun>();

    /// <summary>Whether failures are computed again, both the run's own and those of the earlier runs.</summary>
    [Id(1)] public bool RetryFailed { get; init; }
}

/// <param name="Id">Of a run in the same store.</param>
[GenerateSerializer, Immutable, Alias("earlier-run")]
public sealed record EarlierRun(string Id)
{
    /// <summary>For a run in a folder that was lent to the store: the path to it from the new run's folder.</summary>
    [Id(0)] internal string? Folder { get; init; }
}
