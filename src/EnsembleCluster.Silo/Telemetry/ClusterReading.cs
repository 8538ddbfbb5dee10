using EnsembleCluster.Contracts;

namespace EnsembleCluster.Silo.Telemetry;

/// <summary>The figures of the whole cluster at one moment.</summary>
/// <param name="Progress">For each running run, its count of replicates and when that last changed.</param>
internal sealed record ClusterReading(
    ClusterOverview Overview, DateTimeOffset At, Dictionary<string, (long Done, DateTimeOffset Since)> Progress)
{
    public long Backlog => Running(Overview).Sum(run => Math.Max(0, run.LikelyTotal - run.Done));

    /// <summary>
    /// The backlog in seconds of one worker, which means the same whatever a replicate costs. Runs share the workers
    /// evenly, so each would need its time left on its share of them.
    /// </summary>
    public double BacklogWork =>
        Running(Overview).Select(run => run.TimeLeft?.TotalSeconds ?? 0).DefaultIfEmpty().Average()
        * Overview.Silos.Where(silo => silo.State == SiloState.Active).Sum(silo => silo.Workers);

    /// <summary>The longest that a running run has gone without storing a replicate.</summary>
    public double StallSeconds => Progress.Values.Select(run => (At - run.Since).TotalSeconds).DefaultIfEmpty().Max();

    public static ClusterReading After(ClusterReading? previous, ClusterOverview overview, DateTimeOffset now) => new(
        overview,
        now,
        Running(overview).ToDictionary(
            run => run.Id,
            run => previous is not null && previous.Progress.TryGetValue(run.Id, out var was) && was.Done == run.Done
                ? was
                : (run.Done, now)));

    private static IEnumerable<RunStatus> Running(ClusterOverview overview) =>
        overview.Runs.Where(run => run.State == RunState.Running);
}
