using EnsembleCluster.Contracts;

namespace EnsembleCluster.Silo.Telemetry;

/// <summary>Shares one question to the cluster among the gauges and any number of open dashboards.</summary>
internal sealed class ClusterWatch(RunClient client, SiloHealth health)
{
    private static readonly TimeSpan Freshness = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(6);

    private readonly Lock gate = new();
    private Task<ClusterOverview?>? latest;
    private long askedAt;

    /// <summary>Null if this silo is not in the cluster, or the cluster gives no answer in a few seconds.</summary>
    public Task<ClusterOverview?> OverviewAsync()
    {
        if (!health.IsReady && !health.IsDraining)
        {
            return Task.FromResult<ClusterOverview?>(null);
        }

        lock (gate)
        {
            if (latest is null || (latest.IsCompleted && TimeProvider.System.GetElapsedTime(askedAt) > Freshness))
            {
                (askedAt, latest) = (TimeProvider.System.GetTimestamp(), AskAsync());
            }

            return latest;
        }
    }

    private async Task<ClusterOverview?> AskAsync()
    {
        using var limit = new CancellationTokenSource(Patience);
        try
        {
            return await client.OverviewAsync(limit.Token);
        }
        catch (Exception error) when (error is ClusterException || limit.IsCancellationRequested)
        {
            return null;
        }
    }
}
