using EnsembleCluster.Contracts;
using EnsembleCluster.Contracts.Calls;
using EnsembleCluster.Grains.Reuse;
using EnsembleCluster.Grains.Storage;
using Orleans.Concurrency;

namespace EnsembleCluster.Grains.Runs;

/// <summary>
/// One submitted study. It passes each call to the part whose job that is. Each activation has its own parts, and they
/// run only in its turns.
/// </summary>
[GrainType("run"), Reentrant]
internal sealed class RunGrain(
    OwnedRun run,
    RunCommands commands,
    RunLeases leases,
    RunFolding folding,
    RunListing listing,
    RunUpkeep upkeep,
    RunUpgrade upgrade,
    RunDownloads downloads,
    RunUploads uploads,
    RunSources sources,
    StoreHealth storeHealth) : Grain, ILeaseSource, IRemindable, IIncomingGrainCallFilter
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(2);

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        run.Moved += leases.Reopen;
        run.Moved += upkeep.Start;
        return Task.CompletedTask;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        folding.Stop();
        run.CountTime();
        return run.TryAsync(run.SaveAsync);
    }

    /// <summary>Loads here and not on activation, so that a caller is told plainly when the store is down.</summary>
    public Task Invoke(IIncomingGrainCallContext context) => StoreException.RefuseOnTroubleAsync(async () =>
    {
        await run.LoadOnceAsync();
        await context.Invoke();
    });

    public async Task<RunStatus> SubmitAsync(Submission submission)
    {
        await commands.SubmitAsync(submission);
        return Status();
    }

    public Task<int> ReceiveAsync(string digest, Slice slice) => Task.FromResult(uploads.Receive(digest, slice));

    public async Task<SubmissionAnswer> SubmitSentAsync(Submission withoutBundle, SentStudy study)
    {
        var submission = await uploads.StartAsync(withoutBundle, study);
        if (submission is not { IsCompleted: true })
        {
            return new(null, IsLost: submission is null);
        }

        await submission;
        return new(Status(), IsLost: false);
    }

    public async Task<RunStatus> MoveToAsync(RunState state)
    {
        await commands.MoveToAsync(state);
        return Status();
    }

    public async Task<RunStatus?> StatusAsync(TimeSpan wait)
    {
        if (wait > TimeSpan.Zero && run.State is RunState.Running or RunState.Paused or RunState.Deleting)
        {
            await run.UntilMovedAsync(wait < LongestWait ? wait : LongestWait);
        }

        return run.State is null || commands.IsCreating ? null : Status();
    }

    public Task<SummaryHead?> SummaryAsync() => downloads.SummaryAsync();

    public Task<Dictionary<string, string>?> OutlineAsync() => downloads.OutlineAsync();

    public Task<Slice?> ReadAsync(RecordName name, int offset, int count) => downloads.ReadAsync(name, offset, count);

    public async Task<LeaseOffer> LeaseAsync(SiloIdentity silo, Holdings? holdings)
    {
        if (run.State == RunState.Running)
        {
            return await leases.OfferAsync(silo, holdings);
        }

        // The silo had this run from the catalog, which may be behind.
        listing.SeenActive();
        upkeep.Start();
        return new(null, Over: run.State != RunState.Deleting);
    }

    public Task HandBackAsync(SiloAddress silo)
    {
        leases.Dismiss(silo);
        return Task.CompletedTask;
    }

    public Task<bool> RenewAsync(SiloIdentity silo, RunKey key, long first, SlowReplicate? slow) =>
        Task.FromResult(run.Is(key) && run.State == RunState.Running && leases.Renew(silo, first, slow));

    public Task<Stretch?> FindBlockAsync(RunKey source, long replicate) => sources.FindBlockAsync(source, replicate);

    public Task<bool> ReportAsync(SiloIdentity silo, BlockReport report)
    {
        if (run.State is null or RunState.Deleting)
        {
            return Task.FromResult(false);
        }

        // A block that is disowned is cleared, and a retry still needs those of the life before it.
        if (!run.Is(report.Run))
        {
            return Task.FromResult(run.Record.IsRetrying && run.Record.Earlier?.Key == report.Run);
        }

        if (leases.Settle(silo, report))
        {
            folding.Start();
            upkeep.Start();
        }

        return Task.FromResult(true);
    }

    /// <summary>Silos that ask for work revive a run sooner. This is for one that the catalog has wrong.</summary>
    public Task ReceiveReminder(string reminderName, TickStatus status)
    {
        listing.Reminded();
        upkeep.Start();
        return Task.CompletedTask;
    }

    private RunStatus Status()
    {
        run.CountTime();
        return run.State == RunState.Running
            ? run.Record.ToStatus(leases.Rate, storeHealth.Problem ?? upgrade.HoldUp ?? leases.HoldUp ?? folding.HoldUp)
            : run.Record.ToStatus(0, null);
    }
}
