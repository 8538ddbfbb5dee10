using EnsembleCluster.Contracts;
using EnsembleCluster.Grains.Catalog;
using EnsembleCluster.Grains.Storage;

namespace EnsembleCluster.Grains.Runs;

// What silos ask of a run.
internal sealed partial class RunGrain
{
    private LeaseDesk desk = new(new(0), TimeSpan.Zero);
    private RateMeter rate = new(Clock.Now);
    private bool metOtherEngine;

    private string? EngineHoldUp => metOtherEngine && desk.Workers == 0
        ? $"It needs silos with engine version {Run.EngineVersion}, and there are none."
        : null;

    public async Task<LeaseOffer> LeaseAsync(SiloIdentity silo)
    {
        if (run?.State != RunState.Running)
        {
            // The silo had this run from the catalog, which may be behind.
            listed = run?.State == RunState.Deleting ? listed : Listing.Active;
            StartUpkeep();
            return new(null, Over: run?.State != RunState.Deleting);
        }

        if (!Meet(silo))
        {
            return new(null);
        }

        if (desk.CutAhead(Clock.Now))
        {
            stored.MarkChanged();
            _ = TryAsync(stored.SaveAsync);
        }

        if (desk.NextFree(Clock.Now) is null && run.Plan.Open.Any(block => !block.Saved))
        {
            await TryAsync(stored.SaveAsync);
        }

        if (run?.State != RunState.Running || desk.NextFree(Clock.Now) is not { } free)
        {
            return new(null);
        }

        var seconds = BlockSizer.TargetSeconds(desk.Workers);
        var lease = new Lease(
            run.Key, free.First, free.End, free.Tried, run.ReplicatesPerGrain, seconds, run.TraceParent);
        free.Hold(silo.Address, Clock.Now);
        return new(lease);
    }

    public Task<bool> RenewAsync(SiloIdentity silo, RunKey key, long first) => Task.FromResult(
        run?.Key == key && run.State == RunState.Running && Meet(silo) && desk.Renew(silo.Address, first, Clock.Now));

    public Task<bool> ReportAsync(SiloIdentity silo, BlockReport report)
    {
        if (run?.Key != report.Run || run.State == RunState.Deleting)
        {
            return Task.FromResult(false);
        }

        if (desk.Settle(silo.Address, report))
        {
            run.Credit(silo.Name, silo.Workers, report.Count);
            rate.Add(report.Count, Clock.Now);
            stored.MarkChanged();
            StartFolding();
            StartUpkeep();
        }
        else if (desk.Failure is { } failure)
        {
            Fail(failure);
        }
        else if (report.Error is not null)
        {
            telemetry.LeasesRetried(1);
        }

        return Task.FromResult(true);
    }

    private void OpenDesk()
    {
        var now = Clock.Now;
        desk = new(Run.Plan, options.Alone ? now : now + (1.5 * Lease.RenewalInterval));
        (rate, counted, metOtherEngine) = (new(now), now, false);
    }

    private bool Meet(SiloIdentity silo)
    {
        if (silo.EngineVersion != Run.EngineVersion)
        {
            metOtherEngine = true;
            return false;
        }

        desk.Meet(silo, Clock.Now);
        return true;
    }

    private void ExpireLeases()
    {
        if (desk.Expire(Clock.Now) is > 0 and var count)
        {
            telemetry.LeasesRetried(count);
            log.LeasesExpired(Id, count);
        }

        if (desk.Failure is { } failure)
        {
            Fail(failure);
        }
    }
}
