using System.CommandLine;
using EnsembleCluster.Cli.Running;
using EnsembleCluster.Cli.Running.Reusing;
using EnsembleCluster.Cli.Scripts;
using EnsembleCluster.Cli.Studying;
using EnsembleCluster.Contracts;

namespace EnsembleCluster.Cli.Cluster;

internal static class SubmitCommand
{
    public static Command Create()
    {
        var command = new Command(
            "submit", "Starts a study on a cluster and prints its run's id. The same study is the same run.");
        var studyOptions = new StudyOptions(command);
        var gateway = new GatewayOptions(command);
        var wait = new Option<bool>("--wait") { Description = "Follows the run to its end, and fetches its results." };
        var output = ClusterCommands.OutputOption();
        command.Add(wait);
        command.Add(output);
        var reuseOptions = new ReuseOptions(
            command, "RUN", "Take over every result that this run on the cluster has and the study needs.");
        JsonOutcome.AddOption(command, RunJson.Blank);
        command.SetAction(async (parsed, cancellation) =>
        {
            if (parsed.GetValue(output) is not null && !parsed.GetValue(wait))
            {
                throw new BadInputException(
                    "--out needs --wait. Without it, fetch the results later with `ensemble results`.");
            }

            var connect = gateway.Read(parsed);
            var study = studyOptions.Open(parsed, cancellation);
            var name = studyOptions.Name(parsed);
            var path = parsed.GetValue(wait) ? parsed.GetValue(output) ?? RunFolder.DefaultFor(name, study) : null;
            RunJson.Opened(study, name, path);
            await using var cluster = await connect(cancellation);
            await OutputCheck.ForClusterAsync(study, cluster.Client, cancellation);

            var reuse = new ReuseOrder
            {
                From = await EarlierRuns.UsefulAsync(cluster.Client, study, reuseOptions.Named(parsed), cancellation),
                RetryFailed = reuseOptions.RetryFailed(parsed),
            };

            // Claimed first, so that a folder that won't do is refused now and not hours later.
            using var folder = path is null ? null : await RunFolder.ClaimAsync(path, study, name, cancellation);
            var status = await TransferDisplay.WhileAsync(
                cluster.Client,
                () => cluster.Client.SubmitAsync(folder?.Bundle ?? study.Bundle, name, reuse, cancellation));
            Terminal.Print(status.Id);
            if (folder is null)
            {
                Terminal.Say($"{ProgressDisplay.Line(status)}. `ensemble watch {status.Id}` follows it.");
                if (status.Note is { } note)
                {
                    Terminal.Say($"note: {Wording.Printable(note)}");
                }

                RunJson.Submitted(status, study);
                return ExitStatus.Done;
            }

            await ClusterCommands.FollowAsync(cluster.Client, status.Id, cancellation);

            // Standard output has the id alone, for scripts.
            Console.SetOut(Console.Error);
            var outcome =
                await RunResults.WriteAsync(cluster.Client, status.Id, study, folder, study.Warnings, cancellation);
            RunJson.Finished(outcome, study);
            return outcome.Status;
        });
        return command;
    }
}
