using EnsembleCluster.Cli.Running.Reusing;
using EnsembleCluster.Silo;

namespace EnsembleCluster.Cli.Running;

/// <summary>A run without <c>--join</c>, which has its folder and its store to itself.</summary>
internal static class LoneRun
{
    public static async Task<RunOutcome> RunAsync(RunOrder order, bool keepDashboard, CancellationToken cancellation)
    {
        using var folder = await RunFolder.ClaimAsync(order.Folder, order.Study, order.Name, cancellation);
        order.Announce();
        using var earlier = EarlierFolders.Open(order, folder, cancellation);
        var setup = order.SetupFor(folder.Bundle).WithTelemetry(dashboard: order.Setup.Http is not null);
        await using var silo =
            await EmbeddedSilo.StartAsync(folder.Tenure, earlier.Lent, order.Workers, setup, cancellation);
        if (silo.HttpAddress is { } served)
        {
            Terminal.Say($"The dashboard is at {served}");
        }

        // On a terminal someone is watching, and the page's links and buttons need the silo. A script gets its exit.
        var kept = keepDashboard && !Console.IsErrorRedirected && !Console.IsInputRedirected ? silo.HttpAddress : null;
        var submitted = await silo.Client.SubmitAsync(folder.Bundle, order.Name, earlier.Order, cancellation);
        var outcome = await order.FinishAsync(silo.Client, submitted.Id, folder, cancellation, kept);
        if (kept is not null)
        {
            Terminal.Say($"The dashboard stays at {kept} until you press Ctrl-C.");
            await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return outcome;
    }
}
