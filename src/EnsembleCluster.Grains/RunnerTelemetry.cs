using System.Diagnostics;
using System.Diagnostics.Metrics;
using EnsembleCluster.Grains.Compute;

namespace EnsembleCluster.Grains;

/// <summary>One silo's metrics and spans. No label takes its value from a user, and no span is per replicate.</summary>
internal sealed class RunnerTelemetry
{
    /// <summary>Of both the meter and the activity source.</summary>
    public const string Name = "EnsembleCluster";

    private static readonly ActivitySource Source = new(Name);

    private readonly Counter<long> replicates;
    private readonly Counter<long> leaseRetries;
    private readonly Histogram<double> replicateDuration;
    private readonly Histogram<double> storeDuration;

    public RunnerTelemetry(IMeterFactory meters, ComputePool pool)
    {
        var meter = meters.Create(Name);
        replicates = meter.CreateCounter<long>("ensemble.replicates", "{replicate}", "Replicates this silo stored.");
        leaseRetries = meter.CreateCounter<long>("ensemble.lease.retries", "{lease}", "Blocks to be leased again.");
        replicateDuration = Seconds(
            "ensemble.replicate.duration", "Time to compute a replicate.",
            [1e-5, 3e-5, 1e-4, 3e-4, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300]);
        storeDuration = Seconds(
            "ensemble.store.duration", "Time of a call to the store.",
            [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10]);
        meter.CreateObservableGauge("ensemble.workers", () => pool.Workers, "{worker}", "Compute threads.");
        meter.CreateObservableGauge("ensemble.workers.busy", () => pool.Busy, "{worker}", "Threads with a block.");

        Histogram<double> Seconds(string name, string description, double[] bounds) =>
            meter.CreateHistogram<double>(name, "s", description, null, new() { HistogramBucketBoundaries = bounds });
    }

    /// <summary>Starts a run's trace, or goes on with the one that <paramref name="parent"/> names.</summary>
    public static Activity? StartSpan(string name, string runId, string parent = "")
    {
        Activity.Current = null;
        _ = ActivityContext.TryParse(parent, null, out var context);
        return Source.StartActivity(name, ActivityKind.Internal, context)?.SetTag("ensemble.run", runId);
    }

    /// <summary>Only inside a run's trace: housekeeping would otherwise start a trace a second.</summary>
    public static Activity? StartStoreSpan(string operation) => Activity.Current is { IsStopped: false } current &&
        current.Source == Source ? Source.StartActivity($"store {operation}", ActivityKind.Client) : null;

    /// <summary>A counter that was never added to has no series, and a query of its rate would find nothing.</summary>
    public void StartCounters()
    {
        Stored(0, 0);
        LeasesRetried(0);
    }

    public void Stored(long count, long failed)
    {
        replicates.Add(count - failed, new KeyValuePair<string, object?>("outcome", "done"));
        replicates.Add(failed, new KeyValuePair<string, object?>("outcome", "failed"));
    }

    public void LeasesRetried(int count) => leaseRetries.Add(count);

    public void Computed(double seconds) => replicateDuration.Record(seconds);

    public void StoreCalled(string operation, TimeSpan time) =>
        storeDuration.Record(time.TotalSeconds, new KeyValuePair<string, object?>("operation", operation));
}
