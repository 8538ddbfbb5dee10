using System.CommandLine;
using System.Net;
using EnsembleCluster.Cli.Running.Joining;
using EnsembleCluster.Cli.Running.Reusing;
using EnsembleCluster.Cli.Scripts;
using EnsembleCluster.Cli.Studying;
using EnsembleCluster.Contracts;
using EnsembleCluster.Silo;
using EnsembleCluster.Silo.Joining;
using EnsembleCluster.Silo.Stores;

namespace EnsembleCluster.Cli.Running;

internal sealed class RunCommand
{
    public const int MostWorkers = 4_096;

    private readonly Option<string?> output = new("--out")
    {
        Description = "The folder for results. The default is runs/NAME, after the study.",
        HelpName = "DIR",
    };

    private readonly Option<int?> workers = new("--workers")
    {
        Description = "Threads that compute. The default is one for each core, or with --join each CPU of the task.",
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

    private readonly Option<bool> join = new("--join")
    {
        Description = "Work with every other process that is given this command, such as the tasks of a SLURM job.",
    };

    private readonly Option<string?> address = new("--address")
    {
        Description = "With --join, where the others reach this process: an address, a host name, an interface such "
            + "as ib0 or a network such as 10.1.0.0/16. The default is loopback, or the node's own address in a job "
            + "array or a job of several nodes.",
        HelpName = "WHERE",
    };

    private readonly Option<string?> ports = new("--ports")
    {
        Description = "With --join, the TCP ports that a firewall leaves open between the nodes, such as 50000-50099. "
            + "Each process takes one. The default is any free port.",
        HelpName = "FROM-TO",
    };

    private readonly Option<bool> noReuse = new("--no-reuse")
    {
        Description = "Take no results from the study's earlier folders in runs/.",
    };

    private readonly StudyOptions options;
    private readonly ReuseOptions reuse;
    private readonly Func<IStudy, IStudy> adapt;

    private RunCommand(Command command, Func<IStudy, IStudy> adapt)
    {
        this.adapt = adapt;
        options = new(command);
        command.Add(output);
        reuse = new(command, "DIR", "Take over every result that this folder's run has and the study needs.");
        command.Add(noReuse);
        command.Add(workers);
        command.Add(dashboard);
        command.Add(httpPort);
        command.Add(join);
        command.Add(address);
        command.Add(ports);
    }

    public static Command Create() => Create(study => study);

    /// <param name="adapt">Lets a test slow the replicates down.</param>
    public static Command Create(Func<IStudy, IStudy> adapt)
    {
        var command = new Command("run", "Runs a study on this computer. The same command resumes it.");
        command.SetAction(new RunCommand(command, adapt).RunAsync);
        JsonOutcome.AddOption(command, RunJson.Blank);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        using var warmUp = new WarmUp();
        var (where, range) = (JoinOption(parsed, address), JoinOption(parsed, ports));
        var joinAt = parsed.GetValue(join) ? NodeAddress.Choose(where, BatchJob.Current) : null;
        var joinPorts = range is null ? null : PortRange.Parse(range);
        var order = Read(parsed, cancellation);
        try
        {
            var outcome =
                order.IsDone() && !RunFolder.IsWritable(order.Folder) ? RunFolder.Finished(order.Folder, order.Study)
                : joinAt is null ? await LoneRun.RunAsync(order, parsed.GetValue(dashboard), cancellation)
                : await new JoinedRun(order, joinAt, joinPorts).RunAsync(cancellation);
            RunJson.Finished(outcome, order.Study);
            return outcome.Status;
        }
        catch (Exception error) when (
            cancellation.IsCancellationRequested && (error is OperationCanceledException || joinAt is not null))
        {
            Terminal.Say($"Interrupted. {RunOrder.HowToResume}");
            return ExitStatus.Interrupted;
        }
        catch (IOException error) when (DiskTrouble.IsLackOfRoom(error))
        {
            throw new ClusterException(DiskTrouble.Describe(Path.GetFullPath(order.Folder), error), error);
        }
    }

    private string? JoinOption(ParseResult parsed, Option<string?> option) =>
        parsed.GetValue(option) is var value && (value is null || parsed.GetValue(join))
            ? value
            : throw new BadInputException($"{option.Name}: this needs --join, since a run on its own opens no port.");

    private RunOrder Read(ParseResult parsed, CancellationToken cancellation)
    {
        var allowance = parsed.GetValue(join) ? BatchJob.Current.Cpus : null;
        var threads = parsed.GetValue(workers) ?? Math.Min(allowance ?? Environment.ProcessorCount, MostWorkers);
        if (threads is < 1 or > MostWorkers)
        {
            throw new BadInputException($"--workers: this must be from 1 to {MostWorkers:N0}, not {threads}.");
        }

        var port = parsed.GetValue(httpPort) ?? (parsed.GetValue(dashboard) ? 0 : null);
        if (port is < 0 or > IPEndPoint.MaxPort)
        {
            throw new BadInputException($"--http-port: this must be from 0 to {IPEndPoint.MaxPort}, not {port}.");
        }

        var setup = new SiloSetup(StudyKinds.Load) { Http = port is null ? null : new(IPAddress.Loopback, port.Value) };

        // A wrong variable is refused now, before the folder is touched.
        _ = setup.WithTelemetry(dashboard: port is not null);
        if (parsed.GetValue(noReuse) && reuse.Named(parsed).Length > 0)
        {
            throw new BadInputException("--reuse and --no-reuse contradict each other. Give one of them.");
        }

        var study = options.Open(parsed, cancellation);
        var earlier = Array.ConvertAll(
            reuse.Named(parsed), path => NamedFolder.Check(path, study, inFull: !parsed.GetValue(join), cancellation));
        var name = options.Name(parsed);
        var folder = parsed.GetValue(output) ?? RunFolder.DefaultFor(name, study);
        RunJson.Opened(study, name, folder);
        OutputCheck.ForFolder(study, folder, cancellation);
        return new(study, name, folder, threads, ScriptRights.ForRun(setup, study, folder), adapt)
        {
            Reuse = earlier,
            RetryFailed = reuse.RetryFailed(parsed),
            Search = parsed.GetValue(noReuse) ? FolderSearch.None
                : parsed.GetValue(output) is null ? FolderSearch.InRuns
                : FolderSearch.AsBefore,
        };
    }
}
