using EnsembleCluster.Contracts;
using EnsembleCluster.Grains.Blocks;
using EnsembleCluster.Grains.Runs;
using EnsembleCluster.Grains.Storage;
using Microsoft.Extensions.Logging;

namespace EnsembleCluster.Grains.Dispatch;

/// <summary>
/// Sees one lease through: runs its block grain, renews the lease meanwhile, and reports how it ended.
/// </summary>
internal sealed class LeaseHolder(
    IGrainFactory grains,
    SiloActivity activity,
    RecordStore store,
    StoreHealth storeHealth,
    RunnerTelemetry telemetry,
    TimeProvider clock,
    ILogger<LeaseHolder> log)
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(500);

    /// <summary>
    /// Never throws. If no report gets through, the block is leased again and its next holder finds what is stored.
    /// </summary>
    public async Task HoldAsync(Assignment assignment)
    {
        var lease = assignment.Lease;
        var run = grains.GetGrain<ILeaseSource>(lease.Run.Id);
        try
        {
            var work = grains.GetGrain<IBlockGrain>(lease.First, assignment.Attempt).RunAsync(new(assignment));
            await RenewUntilAsync(work, run, assignment);
            var report = await work;
            assignment.ReleaseWorker();
            if (report.Seconds > 0)
            {
                activity.Stored(report.Computed);
                telemetry.Stored(report.Computed, Math.Min(report.Failed, report.Computed));
            }

            if (!await ReportAsync(run, report) && report.Seconds > 0)
            {
                await store.ClearAsync(lease.Run.Block(lease.First));
            }
        }
        catch (Exception error)
        {
            log.WillRepeat(error);
            await Task.Delay(RetryInterval, clock);
        }
    }

    private async Task RenewUntilAsync(Task work, ILeaseSource run, Assignment assignment)
    {
        while (true)
        {
            await work.AtMostAsync(Lease.RenewalInterval, clock);
            if (work.IsCompleted)
            {
                return;
            }

            if (storeHealth.StandsAside)
            {
                // Handed back at once, since its write may hang for a long time yet.
                assignment.Stop();
                await ReportAsync(run, new(assignment.Lease.Run, assignment.Lease.First));
                return;
            }

            // With no answer the work goes on: the run grain may be moving, and a block is good whoever stores it.
            var slow = assignment.Slow is var (replicate, elapsed)
                ? new SlowReplicate(replicate, activity.Identity.Name, elapsed)
                : null;
            var renewal = run.RenewAsync(activity.Identity, assignment.Lease.Run, assignment.Lease.First, slow);
            renewal.Ignore();
            await Task.WhenAny(work, renewal).AtMostAsync(Lease.RenewalInterval, clock);
            if (renewal is { IsCompletedSuccessfully: true, Result: false })
            {
                assignment.Stop();
            }
        }
    }

    private async Task<bool> ReportAsync(ILeaseSource run, BlockReport report)
    {
        for (var giveUp = clock.Now() + (3 * Lease.Term); ; await Task.Delay(RetryInterval, clock))
        {
            try
            {
                return await run.ReportAsync(activity.Identity, report);
            }
            catch (Exception error) when (clock.Now() < giveUp)
            {
                log.WillRepeat(error);
            }
        }
    }
}
