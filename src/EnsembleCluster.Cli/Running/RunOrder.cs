using EnsembleCluster.Cli.Running.Reusing;
using EnsembleCluster.Cli.Studying;
using EnsembleCluster.Contracts;
using EnsembleCluster.Silo;
using EnsembleCluster.Silo.Hosting;

namespace EnsembleCluster.Cli.Running;

/// <summary>What <c>ensemble run</c> was asked for, and the steps that are the same whether or not it joins.</summary>
/// <param name="Setup">Without telemetry. It asks for HTTP if the dashboard is wanted.</param>
internal sealed record RunOrder(
    Study Study, string Name, string Folder, int Workers, SiloSetup Setup, Func<IStudy, IStudy> Adapt)
{
    public const string HowToResume = "The same command goes on from what is stored.";

    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(250);

    public required IReadOnlyList<NamedFolder> Reuse { get; init; }

    public required bool RetryFailed { get; init; }

    public required FolderSearch Search { get; init; }

    /// <summary>Whether the folder has all that was asked for.</summary>
    public bool IsDone() => RunFolder.HasResults(Folder, Study)
        && !(RetryFailed && RunOutcome.In(Folder, Study).Verdict.Failed > 0);

    public void Announce()
    {
        Terminal.Say(
            $"Running {Name} in {Folder}: {ValidateCommand.Describe(Study)}, on {Wording.Count(Workers, "worker")}.");
        if (Processor.Warning is { } warning)
        {
            Terminal.Say($"warning: {warning}");
        }
    }

    /// <summary>Hands a silo the study that is already read and checked.</summary>
    /// <param name="stored">The study as its folder has it.</param>
    public SiloSetup SetupFor(StudyBundle stored) => Setup with
    {
        LoadStudy = bundle => bundle.Fingerprint() == stored.Fingerprint() ? Adapt(Study) : Setup.LoadStudy(bundle),
    };

    /// <summary>Shows the run's progress until it ends, and writes its results.</summary>
    /// <param name="dashboard">Where someone is watching, who may resume a run that is cancelled or has failed.</param>
    public async Task<RunOutcome> FinishAsync(
        RunClient client, string id, RunFolder folder, CancellationToken cancellation, Uri? dashboard = null)
    {
        var found = await client.StatusAsync(id, cancellation);
        if (found.Done == found.Total)
        {
            Terminal.Say("Every replicate is stored, so none is left to compute.");
        }

        // A run that was paused on its dashboard, and then interrupted, may have no dashboard now.
        if (found.State == RunState.Paused)
        {
            await client.ResumeAsync(id, cancellation);
        }

        var status = await ProgressDisplay.FollowAsync(client.WatchAsync(id, cancellation), Folder);
        while (status.State != RunState.Completed)
        {
            var cause = status.Error?.TrimEnd('.') ?? "it was cancelled";
            var stopped = $"The run stopped after {status.Done:N0} replicates: {cause}.";
            if (dashboard is not null)
            {
                Terminal.Say($"{stopped} You can resume it at {dashboard} until you press Ctrl-C.");
            }

            if (dashboard is null || !await IsResumedAsync(client, id, cancellation))
            {
                throw new ClusterException($"{stopped} {HowToResume}");
            }

            status = await ProgressDisplay.FollowAsync(client.WatchAsync(id, cancellation), Folder);
        }

        return await RunResults.WriteAsync(client, status.Id, Study, folder, Study.Warnings, cancellation);
    }

    /// <summary>Waits until the run is resumed, or else until Ctrl-C.</summary>
    private static async Task<bool> IsResumedAsync(RunClient client, string id, CancellationToken cancellation)
    {
        try
        {
            while ((await client.StatusAsync(id, cancellation)).State is RunState.Cancelled or RunState.Failed)
            {
                await Task.Delay(BetweenLooks, cancellation);
            }

            return true;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return false;
        }
    }
}
