using System.CommandLine;
using System.Net;
using EnsembleCluster.Cli.Studying;
using EnsembleCluster.Contracts;
using EnsembleCluster.Formats;
using EnsembleCluster.Silo;
using EnsembleCluster.Studies.Running;

namespace EnsembleCluster.Cli.Running;

internal sealed class RunCommand
{
    public const int MostWorkers = 4_096;
    private const string HowToResume = "The same command goes on from what is stored.";

    private readonly Option<string?> output = new("--out")
    {
        Description = "The folder for results. The default is runs/NAME, after the study.",
        HelpName = "DIR",
    };

    private readonly Option<int?> workers = new("--workers")
    {
        Description = "Threads that compute. The default is one for each core.",
        HelpName = "N",
    };

    private readonly Option<bool> dashboard = new("--dashboard")
    {
        Description = "Serve the dashboard and the metrics on this computer. On a terminal they stay until Ctrl-C.",
    };

    private readonly Option<int?> httpPort = new("--http-port")
    {
        Description = "Serve them on this port while the study runs. The default is a free one.",
        HelpName = "N",
    };

    private readonly StudyOptions options;

    private RunCommand(Command command)
    {
        options = new(command);
        command.Add(output);
        command.Add(workers);
        command.Add(dashboard);
        command.Add(httpPort);
    }

    public static Command Create()
    {
        var command = new Command("run", "Runs a study on this computer. The same command resumes it.");
        command.SetAction(new RunCommand(command).RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var threads = parsed.GetValue(workers) ?? Environment.ProcessorCount;
        if (threads is < 1 or > MostWorkers)
        {
            throw new BadInputException($"--workers: this must be from 1 to {MostWorkers:N0}, not {threads}.");
        }

        var port = parsed.GetValue(httpPort);
        if (port is < 0 or > IPEndPoint.MaxPort)
        {
            throw new BadInputException($"--http-port: this must be from 0 to {IPEndPoint.MaxPort}, not {port}.");
        }

        var monitored = new SiloSetup(Study.Load) { Http = port is null ? null : new(IPAddress.Loopback, port.Value) }
            .WithTelemetry(parsed.GetValue(dashboard) || port is not null);
        var (study, name) = (options.Open(parsed, cancellation), options.Name(parsed));
        using var folder = RunFolder.Claim(parsed.GetValue(output) ?? RunFolder.DefaultFor(name, study), study, name);
        var work = $"{ValidateCommand.Describe(study)}, on {Wording.Count(threads, "worker")}";
        Terminal.Say($"Running {name} in {folder.Location}: {work}.");
        try
        {
            // The silo is handed the study that is already read and checked.
            var setup = monitored with
            {
                LoadStudy = bundle => bundle.Fingerprint() == folder.Bundle.Fingerprint() ? study : Study.Load(bundle),
            };
            await using var silo = await EmbeddedSilo.StartAsync(folder.StoreFile, threads, setup, cancellation);
            if (silo.HttpAddress is { } address)
            {
                Terminal.Say($"The dashboard is at {address}");
            }

            var submitted = await silo.Client.SubmitAsync(folder.Bundle, name, cancellation);
            var status = await ProgressDisplay.FollowAsync(silo.Client.WatchAsync(submitted.Id, cancellation));
            if (status.State != RunState.Completed)
            {
                throw new ClusterException(
                    $"The run stopped after {status.Done:N0} replicates: {status.Error?.TrimEnd('.')}. {HowToResume}");
            }

            await RunResults.WriteAsync(silo.Client, status.Id, study, folder, cancellation);
            if (parsed.GetValue(dashboard) && !Console.IsErrorRedirected && !Console.IsInputRedirected)
            {
                // Someone is watching, and the page's links need the silo. A script gets its exit.
                Terminal.Say($"The dashboard stays at {silo.HttpAddress} until you press Ctrl-C.");
                await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }

            return ExitStatus.Done;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            Terminal.Say($"Interrupted. {HowToResume}");
            return ExitStatus.Interrupted;
        }
    }
}
