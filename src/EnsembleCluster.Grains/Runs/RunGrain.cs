using EnsembleCluster.Contracts;
using EnsembleCluster.Contracts.Calls;
using EnsembleCluster.Grains.Aggregation;
using EnsembleCluster.Grains.Compute;
using EnsembleCluster.Grains.Dispatch;
using EnsembleCluster.Grains.Storage;
using Microsoft.Extensions.Logging;
using Orleans.Concurrency;

namespace EnsembleCluster.Grains.Runs;

/// <summary>One submitted study. This part holds its state and answers questions about it.</summary>
[GrainType("run"), Reentrant]
internal sealed partial class RunGrain(
    RecordStore store,
    SideWork side,
    StudyCache studies,
    RunQueue localQueue,
    SiloActivity activity,
    RunnerOptions options,
    RunnerTelemetry telemetry,
    ILogger<RunGrain> log) : Grain, ILeaseSource, IRemindable, IIncomingGrainCallFilter, IDisposable
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(2);

    private OwnedRecord stored = null!;
    private Task? loading;
    private RunRecord? run;
    private TaskCompletionSource moved = new(TaskCreationOptions.RunContinuationsAsynchronously);

    private string Id => this.GetPrimaryKeyString();

    private RunRecord Run => run ?? throw new RefusalException(Refusal.BadInput, RunId.Unknown(Id).Message);

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        stored = new(store, this.GetGrainId(), Snapshot, DeactivateOnIdle);
        return Task.CompletedTask;
    }

    public override async Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        CountTime();
        await TryAsync(stored.SaveAsync);
    }

    public void Dispose()
    {
        StopUpkeep();
        activity.SetCoordinating(Id, false);
        commands.Dispose();
    }

    /// <summary>Loads here and not on activation, so that a caller is told plainly when the store is down.</summary>
    public Task Invoke(IIncomingGrainCallContext context) => StoreException.RefuseOnTroubleAsync(async () =>
    {
        await (loading = loading is null or { IsFaulted: true } ? LoadAsync() : loading);
        await context.Invoke();
    });

    public async Task<RunStatus?> StatusAsync(TimeSpan wait)
    {
        if (wait > TimeSpan.Zero && run?.State is RunState.Running or RunState.Paused or RunState.Deleting)
        {
            await moved.Task.AtMostAsync(wait < LongestWait ? wait : LongestWait);
        }

        return run is null ? null : Status();
    }

    public async Task<RunSummary?> SummaryAsync() => Readable().State == RunState.Completed
        ? SummaryFormat.Read(await store.ReadRequiredAsync(Run.Key.Summary))
        : await Aggregator().SummaryAsync(Order());

    public Task<byte[]> BundleAsync() => store.ReadRequiredAsync(Readable().Key.Study);

    public Task<byte[]> BlockAsync(long first) => store.ReadRequiredAsync(Readable().Key.Block(first));

    private RunRecord Readable() => Run.State != RunState.Deleting
        ? Run
        : throw new RefusalException(Refusal.BadInput, $"Run {Id} is being deleted.");

    private RunStatus Status()
    {
        CountTime();
        return Run.State == RunState.Running
            ? Run.ToStatus(rate.PerSecond(Clock.Now), store.Problem ?? EngineHoldUp ?? foldingHoldUp)
            : Run.ToStatus(0, null);
    }

    private async Task LoadAsync()
    {
        if (await stored.ReadAsync() is { } bytes)
        {
            run = RunRecord.Read(bytes);
            OnMoved();
        }
    }

    private (byte[], Action?) Snapshot()
    {
        var blocks = Run.Plan.Open.Where(block => !block.Saved).ToList();
        return (Run.Write(), () => blocks.ForEach(block => block.Saved = true));
    }

    /// <summary>Changes the state in memory. The caller, or the next round of upkeep, saves it.</summary>
    private void Move(RunState state, string? error = null)
    {
        CountTime();
        (Run.State, Run.Error) = (state, error);
        Run.Finished = state is RunState.Running or RunState.Paused ? null : DateTimeOffset.UtcNow;
        stored.MarkChanged();
        log.RunMoved(Id, state, Run.Plan.Done, Run.Plan.Total);
        OnMoved();
    }

    private void Fail(string cause)
    {
        if (run?.State == RunState.Running)
        {
            log.RunFailed(Id, cause);
            Move(RunState.Failed, cause);
        }
    }

    private void OnMoved()
    {
        activity.SetCoordinating(Id, run?.State == RunState.Running);
        if (run is not null)
        {
            OpenDesk();
        }

        StartUpkeep();
        moved.SetResult();
        moved = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
