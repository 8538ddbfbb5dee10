using System.Diagnostics;
using EnsembleCluster.Contracts;
using EnsembleCluster.Contracts.Calls;
using EnsembleCluster.Grains.Catalog;
using EnsembleCluster.Grains.Storage;

namespace EnsembleCluster.Grains.Runs;

// What users ask of a run, one command at a time.
internal sealed partial class RunGrain
{
    private readonly SemaphoreSlim commands = new(1);

    public Task<RunStatus> SubmitAsync(Submission submission) => CommandAsync(async () =>
    {
        if (run?.State == RunState.Completed)
        {
            return;
        }

        if (run?.State == RunState.Deleting)
        {
            throw new RefusalException(Refusal.Unavailable, $"Run {Id} is still being deleted. Submit it again soon.");
        }

        using var span = RunnerTelemetry.StartSpan("submit", Id);
        Admission.CheckVersions(submission, options.EngineVersion, run);
        var study = await side.RunAsync(() => Admission.Load(Id, submission, options));
        var key = run?.Key ?? RunKey.New(Id);
        if (run is null)
        {
            await store.TryWriteAsync(key.Study, submission.Bundle);
        }

        await ListAsync(Listing.Active);
        studies.Add(key, study);
        var isNew = run is null;
        run ??= new()
        {
            Key = key,
            Name = Admission.Tidy(submission.Name),
            Kind = study.Kind,
            EngineVersion = options.EngineVersion,
            Plan = new(study.ReplicateCount),
            Submitted = DateTimeOffset.UtcNow,
        };
        run.ReplicatesPerGrain = Math.Max(1, study.ReplicatesPerGrain);
        run.TraceParent = Activity.Current?.Id ?? run.TraceParent;
        stored.MarkChanged();
        if (isNew || run.State is RunState.Failed or RunState.Cancelled)
        {
            Move(RunState.Running);
        }
    });

    public Task<RunStatus> MoveToAsync(RunState state) => CommandAsync(async () =>
    {
        if (Run.State == state)
        {
            return;
        }

        Admission.CheckMove(Id, Run.State, state);
        if (state is RunState.Running or RunState.Deleting)
        {
            // Listed first: a run that is active but not listed would never be asked for work.
            await ListAsync(Listing.Active);
        }

        Move(state);
    });

    private async Task<RunStatus> CommandAsync(Func<Task> command)
    {
        await commands.WaitAsync();
        try
        {
            await command();
            await stored.SaveAsync();
            if (Run.State == RunState.Running)
            {
                localQueue.Offer(Id);
            }

            return Status();
        }
        finally
        {
            commands.Release();
        }
    }
}
