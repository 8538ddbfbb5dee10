namespace EnsembleCluster.Contracts.Calls;

/// <summary>The cluster's one list of runs and silos.</summary>
[Alias("catalog")]
internal interface ICatalogGrain : IGrainWithIntegerKey
{
    [Alias("runs")]
    Task<string[]> RunsAsync();

    [Alias("silos")]
    Task<SiloOverview[]> SilosAsync();
}
