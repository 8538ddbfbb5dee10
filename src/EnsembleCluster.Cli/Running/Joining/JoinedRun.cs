using System.Net;
using EnsembleCluster.Contracts;
using EnsembleCluster.Silo.Joining;

namespace EnsembleCluster.Cli.Running.Joining;

/// <summary>One process of <c>run --join</c>. It holds the store or helps the holder, until the run ends.</summary>
internal sealed class JoinedRun(RunOrder order, IPAddress address, PortRange? ports)
{
    private readonly Member self =
        new($"{Environment.MachineName}:{Environment.ProcessId}", address, order.Workers, order.Setup)
        {
            WritesLog = Invocation.IsDebugging,
            Ports = ports,
        };

    public async Task<RunOutcome> RunAsync(CancellationToken stop)
    {
        RunFolder.Prepare(order.Folder, order.Study);
        var watch = new TermWatch(order.Folder);
        if (watch.WasAtRest && order.IsDone())
        {
            return RunFolder.Finished(order.Folder, order.Study);
        }

        // The holder's analysis stands while it runs. A process that came later with another has the last word.
        var bringsAnalysis = RunFolder.HasOtherAnalysis(order.Folder, order.Study);
        order.Announce();
        var helper = new Helper(order, self, watch);
        while (true)
        {
            switch (await watch.NextAsync(stop))
            {
                case Turn.Hold hold when await new StoreHolder(order, self, hold.Tenure).ServeAsync(stop) is { } own:
                    return own;
                case Turn.Follow follow:
                    await helper.HelpAsync(follow.Term, follow.Holder, stop);
                    break;
                case Turn.End { Ending.Error: { } error }:
                    throw new ClusterException(error);
                case Turn.End when bringsAnalysis && RunFolder.HasOtherAnalysis(order.Folder, order.Study):
                    Terminal.Say("The run is finished, under another analysis. It now gets this one.");
                    watch = new(order.Folder);
                    helper = new(order, self, watch);
                    break;
                case Turn.End:
                    return RunFolder.Finished(order.Folder, order.Study);
            }
        }
    }
}
