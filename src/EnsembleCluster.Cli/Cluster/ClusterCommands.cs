using System.CommandLine;
using EnsembleCluster.Cli.Running;
using EnsembleCluster.Contracts;

namespace EnsembleCluster.Cli.Cluster;

/// <summary>The commands that look at a cluster's runs and steer them.</summary>
internal static class ClusterCommands
{
    private delegate Task RunAction(RunClient client, string id, ParseResult parsed, CancellationToken cancellation);

    public static Command List()
    {
        var json = JsonOption();
        var command = new Command("list", "Lists a cluster's runs, the newest first.") { json };
        var gateway = new GatewayOptions(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            await using var cluster = await gateway.Read(parsed)(cancellation);
            var runs = await cluster.Client.ListAsync(cancellation);
            Terminal.Print(parsed.GetValue(json)
                ? StatusJson.Of(runs)
                : StatusText.Table(runs, await cluster.Client.DifferencesAsync(runs, cancellation)));
        });
        return command;
    }

    public static Command Status()
    {
        var json = JsonOption();
        const string Description = "Shows how far a run is, and its result so far.";
        return ForRun("status", Description, [json], async (client, id, parsed, cancellation) =>
        {
            var status = await client.StatusAsync(id, cancellation);
            Terminal.Print(parsed.GetValue(json) ? StatusJson.Of(status) : StatusText.Details(status));
        });
    }

    public static Command Watch() =>
        ForRun("watch", "Follows a run to its end. Ctrl-C leaves it running.", [], async (client, id, _, stop) =>
        {
            var status = await FollowAsync(client, id, stop);
            Terminal.Print(StatusText.Details(status));
            if (status.Failed == status.Total)
            {
                throw new ClusterException($"Every replicate of run {id} failed.");
            }
        });

    public static Command Pause() =>
        ForRun("pause", "Frees a run's workers until it is resumed.", [], async (client, id, _, stop) =>
            Tell(await client.PauseAsync(id, stop)));

    public static Command Resume() =>
        ForRun("resume", "Goes on with a paused, cancelled or failed run.", [], async (client, id, _, stop) =>
            Tell(await client.ResumeAsync(id, stop)));

    public static Command Cancel() =>
        ForRun("cancel", "Ends a run, and keeps what it has stored.", [], async (client, id, _, stop) =>
            Tell(await client.CancelAsync(id, stop)));

    public static Command Delete() =>
        ForRun("delete", "Removes a run that is not running, with its results.", [], async (client, id, _, stop) =>
        {
            await EarlierRuns.RefuseIfInUseAsync(client, id, stop);
            await client.DeleteAsync(id, stop);
            Terminal.Say($"Run {id} is deleted.");
        });

    public static Command Results()
    {
        var output = OutputOption();
        const string Description =
            "Writes a run's tables and report. Those of an unfinished run are marked as partial.";
        return ForRun("results", Description, [output], async (client, id, parsed, cancellation) =>
        {
            var name = StatusText.FileName((await client.StatusAsync(id, cancellation)).Name);
            var study = StudyKinds.Load(
                await TransferDisplay.WhileAsync(client, () => client.BundleAsync(id, cancellation)));
            using var folder = await RunFolder.ClaimAsync(
                parsed.GetValue(output) ?? RunFolder.DefaultFor(name, study), study, name, cancellation);
            await RunResults.WriteAsync(client, id, study, folder, said: [], cancellation);
        });
    }

    public static Option<string?> OutputOption() =>
        new("--out") { Description = "The folder for results. The default is runs/NAME.", HelpName = "DIR" };

    /// <exception cref="ClusterException">The run failed or was cancelled.</exception>
    public static async Task<RunStatus> FollowAsync(RunClient client, string id, CancellationToken cancellation)
    {
        try
        {
            var status = await ProgressDisplay.FollowAsync(client.WatchAsync(id, cancellation), folder: null);
            return status.State == RunState.Completed ? status : throw new ClusterException(status.State switch
            {
                RunState.Deleting => $"Run {id} is being deleted.",
                _ => $"Run {id} {(status.Error is { } error ? $"failed: {error.TrimEnd('.')}" : "was cancelled")}. " +
                    $"`ensemble resume {id}` goes on from the {status.Done:N0} replicates stored.",
            });
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            Terminal.Say($"The run goes on. `ensemble watch {id}` follows it, and `ensemble cancel {id}` ends it.");
            throw;
        }
    }

    private static Option<bool> JsonOption() => new("--json") { Description = "Prints JSON." };

    private static void Tell(RunStatus status) =>
        Terminal.Say(
            $"Run {status.Id} is {StatusText.State(status)}, " +
            $"with {status.Done:N0} of {status.Total:N0} replicates stored.");

    private static Command ForRun(string name, string description, Option[] options, RunAction act)
    {
        var run = new Argument<string>("RUN") { Description = "The run's id, as `submit` and `list` print it." };
        var command = new Command(name, description) { run };
        Array.ForEach(options, command.Add);
        var gateway = new GatewayOptions(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            await using var cluster = await gateway.Read(parsed)(cancellation);
            await act(cluster.Client, parsed.GetRequiredValue(run), parsed, cancellation);
        });
        return command;
    }
}
