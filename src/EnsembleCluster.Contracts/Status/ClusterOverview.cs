namespace EnsembleCluster.Contracts;

/// <param name="Runs">The newest first.</param>
public sealed record ClusterOverview(IReadOnlyList<RunStatus> Runs, IReadOnlyList<SiloOverview> Silos);

public enum SiloState
{
    Active = 0,
    Draining = 1,

    /// <summary>It fell silent without leaving. It is listed for ten minutes more.</summary>
    Lost = 2,
}

[GenerateSerializer, Immutable, Alias("silo-overview")]
public sealed record SiloOverview
{
    [Id(0)] public required string Name { get; init; }

    /// <summary>Unique to one life of one silo, unlike the name.</summary>
    [Id(1)] public required string Address { get; init; }

    [Id(2)] public SiloState State { get; init; }

    [Id(3)] public int Workers { get; init; }

    [Id(4)] public int BusyWorkers { get; init; }

    /// <summary>Replicates that it has stored since it started.</summary>
    [Id(5)] public long Replicates { get; init; }

    /// <summary>Replicates a second, over the last few seconds.</summary>
    [Id(6)] public double Rate { get; init; }

    /// <summary>Its fraction of the replicates of all listed silos, from 0 to 1.</summary>
    [Id(7)] public double Share { get; init; }

    [Id(8)] public int EngineVersion { get; init; }

    /// <summary>Whether it hosts the run grain of a running run.</summary>
    [Id(9)] public bool Coordinates { get; init; }
}
