using System.Diagnostics;
using EnsembleCluster.Contracts;
using EnsembleCluster.Contracts.Calls;
using EnsembleCluster.Grains.Compute;
using EnsembleCluster.Grains.Dispatch;
using EnsembleCluster.Grains.Reuse;
using EnsembleCluster.Grains.Storage;

namespace EnsembleCluster.Grains.Runs;

/// <summary>What users ask of a run, one command at a time. One that is refused has not changed its state.</summary>
internal sealed class RunCommands(
    OwnedRun run,
    RunListing listing,
    RunFolding folding,
    RunEraser eraser,
    RunUpgrade upgrade,
    RunSources sources,
    RecordStore store,
    SideWork side,
    StudyCache studies,
    RunQueue localQueue,
    RunnerOptions options,
    TimeProvider clock) : IDisposable
{
    private readonly SemaphoreSlim turn = new(1);

    /// <summary>Whether a first submission has made the run's record, and is still storing its study.</summary>
    public bool IsCreating { get; private set; }

    public Task SubmitAsync(Submission submission) => InTurnAsync(async () =>
    {
        if (run.State == RunState.Completed && run.Record.Analysis == submission.Analysis
            && !sources.Retries(submission))
        {
            await SaveAsync();
            return;
        }

        if (run.State == RunState.Deleting)
        {
            await MakeWayAsync();
        }

        using var span = RunnerTelemetry.StartSpan("submit", run.Id);
        var isNew = run.State is null;
        var study = await side.RunAsync(() => Admission.Load(run.Id, submission, options));
        Admission.CheckVersions(submission, study.Kind, options.Abilities, isNew ? null : run.Record);
        var isRevised = !isNew && run.Record.Analysis != submission.Analysis;
        var earlier = await sources.FindAsync(submission.Reuse, study.Kind);
        await (isRevised || sources.Retries(submission) || run.State is RunState.Failed or RunState.Cancelled
            ? PrepareForAsync(RunState.Running)
            : listing.ListActiveAsync());
        if (isNew)
        {
            await CreateAsync(submission, study);
        }

        var isRetried = sources.Retries(submission);
        if (isRetried)
        {
            run.CountTime();
            run.Replace(run.Record.Retried());
        }

        studies.Add(run.Record.Key, study);
        run.Record.ReplicatesPerGrain = Math.Max(1, study.ReplicatesPerGrain);
        run.Record.TraceParent = Activity.Current?.Id ?? run.Record.TraceParent;
        run.MarkChanged();
        if (isRevised)
        {
            folding.Revise(submission.Analysis);
        }

        // A finished run that is only revised has all its blocks, so it runs until they are folded again.
        var isReopened = (isRevised || isRetried) && run.State == RunState.Completed;
        if (isNew || isReopened || run.State is RunState.Failed or RunState.Cancelled)
        {
            run.Move(RunState.Running);
        }

        upgrade.StartAfreshIfOutdated();
        sources.Adopt(earlier, submission.Reuse);
        await SaveAsync();
        if (isRevised)
        {
            folding.RenewHeadline();
        }
    });

    public Task MoveToAsync(RunState state) => InTurnAsync(async () =>
    {
        if (run.Record.State != state)
        {
            Admission.CheckMove(run.Id, run.Record.State, state);
            await PrepareForAsync(state);

            // The run may have completed or failed meanwhile.
            Admission.CheckMove(run.Id, run.Record.State, state);
            run.Move(state);
        }

        if (run.StoredState != state)
        {
            await SaveAsync();
        }
    });

    /// <summary>Does the work, unless a command is under way.</summary>
    public async Task BetweenCommandsAsync(Func<Task> work)
    {
        if (await turn.WaitAsync(TimeSpan.Zero))
        {
            try
            {
                await work();
            }
            finally
            {
                turn.Release();
            }
        }
    }

    public void Dispose() => turn.Dispose();

    /// <summary>
    /// Writes the run as it is. A write that fails may yet arrive, so a move cannot be taken back, and must not be
    /// made unless the store has just taken one.
    /// </summary>
    private async Task PrepareForAsync(RunState state)
    {
        try
        {
            run.MarkChanged();
            await run.SaveAsync();
            if (state is RunState.Running or RunState.Deleting)
            {
                // Listed first: a run that is active but not listed would never be asked for work.
                await listing.ListActiveAsync();
            }
        }
        catch (StoreException error)
        {
            throw new StoreException(
                $"Nothing was changed: run {run.Id} is still {OwnedRun.InWords(run.Record.State)}. {error.Message}",
                error.Lasting);
        }
    }

    /// <summary>If the store fails just after a move, the move stands, and the run's upkeep stores it later.</summary>
    private async Task SaveAsync()
    {
        try
        {
            await run.SaveAsync();
        }
        catch (StoreException error) when (run.State is { } state && StandsUnstored(state, error))
        {
            throw new StoreException(
                $"Run {run.Id} is {OwnedRun.InWords(state)}, but that is not stored yet, and may be undone if a " +
                $"silo stops first. {error.Message}",
                error.Lasting);
        }
    }

    /// <summary>Lasting trouble with the store is about to fail a running run.</summary>
    private bool StandsUnstored(RunState state, StoreException error) =>
        state != run.StoredState && !run.IsSuperseded && !(error.Lasting && state == RunState.Running);

    /// <summary>Clears what a broken-off submission left. A run with results takes too long to wait for.</summary>
    private Task MakeWayAsync() => run.Record.Plan.Done == 0
        ? eraser.EraseAsync()
        : throw new RefusalException(
            Refusal.Unavailable, $"Run {run.Id} is still being deleted. Submit it again soon.");

    /// <summary>
    /// The record is stored before the study, as that of a run being deleted. So if the submission breaks off, the
    /// run's upkeep erases the study, on whichever silo it next starts.
    /// </summary>
    private async Task CreateAsync(Submission submission, IStudy study)
    {
        var record = new RunRecord
        {
            Key = RunKey.New(run.Id),
            Name = Admission.Tidy(submission.Name),
            Kind = study.Kind,
            EngineVersion = options.Abilities.VersionOf(study.Kind),
            Release = Versions.Product,
            Needs = study.Needs,
            Analysis = submission.Analysis,
            Plan = new(study.ReplicateCount, study.Until),
            Submitted = clock.GetUtcNow(),
            State = RunState.Deleting,
        };
        IsCreating = true;
        try
        {
            await run.CreateAsync(record);
            await store.TryWriteAsync(record.Key.Study, submission.Bundle);
        }
        finally
        {
            IsCreating = false;
        }
    }

    private async Task InTurnAsync(Func<Task> command)
    {
        await turn.WaitAsync();
        try
        {
            await command();
            if (run.State == RunState.Running)
            {
                localQueue.Offer(run.Id);
            }
        }
        finally
        {
            turn.Release();
        }
    }
}
