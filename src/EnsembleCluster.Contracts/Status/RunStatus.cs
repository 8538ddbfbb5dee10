using EnsembleCluster.Engine.Stopping;

namespace EnsembleCluster.Contracts;

/// <summary>The numbers are stored, so they never change.</summary>
public enum RunState
{
    Running = 0,
    Paused = 1,
    Completed = 2,
    Failed = 3,
    Cancelled = 4,
    Deleting = 5,
}

[GenerateSerializer, Immutable, Alias("run-status")]
public sealed record RunStatus
{
    [Id(0)] public required string Id { get; init; }

    /// <summary>The submitter's text: escape it wherever it is shown.</summary>
    [Id(1)] public required string Name { get; init; }

    [Id(2)] public required string Kind { get; init; }

    [Id(3)] public required RunState State { get; init; }

    /// <summary>With <see cref="Until"/>, it is the cap until the target is met.</summary>
    [Id(4)] public required long Total { get; init; }

    /// <summary>Replicates that are safe in the store, the failed ones included.</summary>
    [Id(5)] public long Done { get; init; }

    /// <summary>Replicates whose result is a numerical failure.</summary>
    [Id(6)] public long Failed { get; init; }

    /// <summary>Replicates a second, over the last few seconds. Zero unless the run is running.</summary>
    [Id(7)] public double Rate { get; init; }

    [Id(8)] public TimeSpan? TimeLeft { get; init; }

    [Id(9)] public Headline? Headline { get; init; }

    /// <summary>Why the run failed, or what holds up a running one.</summary>
    [Id(10)] public string? Error { get; init; }

    [Id(11)] public DateTimeOffset Submitted { get; init; }

    [Id(12)] public DateTimeOffset? Finished { get; init; }

    /// <summary>Time spent running, without pauses and stops.</summary>
    [Id(13)] public TimeSpan Elapsed { get; init; }

    [Id(14)] public int EngineVersion { get; init; }

    [Id(15)] public IReadOnlyList<SiloShare> Silos { get; init; } = [];

    /// <summary>Why the run was computed again, if it was.</summary>
    [Id(16)] public string? Note { get; init; }

    /// <summary>What went wrong with its machines, such as that one was set aside. No result is affected.</summary>
    /// <remarks>A silo of an earlier release sends none.</remarks>
    [Id(17)] public IReadOnlyList<string> Notices { get => field ?? []; init; }

    /// <summary>The replicate that has held a worker for longest, if one is taking long.</summary>
    [Id(18)] public SlowReplicate? Slowest { get; init; }

    /// <summary>The <see cref="StudyBundle.Analysis"/> of its latest submission.</summary>
    [Id(19)] public string Analysis { get => field ?? ""; init; }

    /// <summary>The runs whose results it takes over. In a retry, the run itself is one.</summary>
    [Id(20)] public IReadOnlyList<ReusedRun> ReusedFrom { get => field ?? []; init; }

    /// <summary>1, and one more for each retry of its failures. A silo of an earlier release sends 0.</summary>
    [Id(21)] public int Attempt { get; init; }

    /// <summary>Those of <see cref="Done"/> that were taken over.</summary>
    public long Reused => ReusedFrom.Sum(source => source.Replicates);

    /// <summary>Null if the study has no <c>until</c>.</summary>
    [Id(30)] public UntilProgress? Until { get; init; }

    /// <summary>Whether it may yet meet its target, and end short of <see cref="Total"/>.</summary>
    internal bool MayStopEarly => Until is { Met: false } && State != RunState.Completed;

    /// <summary>The replicates that it is likely to end with.</summary>
    internal long LikelyTotal => Until?.Expected ?? Total;
}

/// <param name="Folder">The path from the run's folder to this one's, or null for a run in the same store.</param>
/// <param name="Replicates">Those taken over so far.</param>
/// <param name="WhyNot">Why results that it has were computed again, if any were: a clause without a full stop.</param>
[GenerateSerializer, Immutable, Alias("reused-run")]
public sealed record ReusedRun(string Id, string? Folder, long Replicates, string? WhyNot);

[GenerateSerializer, Immutable, Alias("slow-replicate")]
public sealed record SlowReplicate(long Replicate, string Silo, TimeSpan Elapsed);

/// <summary>What one silo has done for a run.</summary>
/// <param name="Share">Its fraction of the replicates computed, from 0 to 1.</param>
[GenerateSerializer, Immutable, Alias("silo-share")]
public sealed record SiloShare(string Name, int Workers, long Replicates, double Share);
