using EnsembleCluster.Cli.Running.Reusing;
using EnsembleCluster.Contracts;
using EnsembleCluster.Silo.Joining;
using EnsembleCluster.Silo.Stores;

namespace EnsembleCluster.Cli.Running.Joining;

/// <summary>One term as the holder, who submits the study, shows its progress and writes its results.</summary>
internal sealed class StoreHolder(RunOrder order, Member self, Tenure tenure)
{
    private RunOutcome? outcome;

    /// <returns>Null if the others gave this process up before the results were written.</returns>
    public async Task<RunOutcome?> ServeAsync(CancellationToken stop)
    {
        try
        {
            var folder = RunFolder.Enter(tenure, order.Study, order.Name);
            using var earlier = EarlierFolders.Open(order, folder, stop);
            var storage = await StoreHandover.TakeAsync(tenure, stop);
            storage.Lent = earlier.Lent;
            try
            {
                await ServeAsync(folder, storage, earlier.Order, stop);
            }
            finally
            {
                StoreHandover.GiveBack(tenure.Term, storage);
            }
        }
        catch (Exception) when (!stop.IsCancellationRequested && !tenure.IsLatest)
        {
            // Its files were removed under it.
        }
        finally
        {
            tenure.Dispose();
        }

        if (!tenure.Ending.Completed)
        {
            Terminal.Say($"{self.Name} was silent for too long, and no longer holds the store. It joins again.");
        }

        return tenure.Ending.Completed ? outcome : null;
    }

    private async Task ServeAsync(RunFolder folder, SqliteStorage storage, ReuseOrder reuse, CancellationToken stop)
    {
        Credentials.Make(tenure.Term);
        var member = self with { Setup = order.SetupFor(folder.Bundle) };
        var silo = JoinedSilo.Holding(member, tenure.Term, await self.TakePortAsync(stop), storage);
        try
        {
            using var serving = CancellationTokenSource.CreateLinkedTokenSource(stop);
            var leading = LeadAsync(silo, folder, reuse, serving.Token);
            if (await Task.WhenAny(leading, tenure.Lost, silo.Doomed) == leading)
            {
                await leading;
            }
            else
            {
                await serving.CancelAsync();
                await leading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
        finally
        {
            tenure.Dismiss();
            if (tenure.Lost.IsCompleted || silo.Doomed.IsCompleted)
            {
                silo.Abandon();
            }
            else
            {
                await silo.UntilAloneAsync();
                await silo.DisposeAsync();
            }
        }
    }

    private async Task LeadAsync(JoinedSilo silo, RunFolder folder, ReuseOrder reuse, CancellationToken cancellation)
    {
        await silo.StartAsync(cancellation);

        // Submitted before anyone joins, so that the run's grains start beside the store.
        var run = await silo.Client.SubmitAsync(folder.Bundle, order.Name, reuse, cancellation);
        if (run.State != RunState.Completed)
        {
            tenure.Invite(new(
                self.Name,
                Environment.MachineName,
                silo.Address.ToParsableString(),
                folder.Bundle.Fingerprint(),
                Versions.Product));
        }

        Terminal.Say($"{self.Name} holds the store, at {silo.Address.Endpoint}.");
        if (silo.HttpAddress is { } address)
        {
            Terminal.Say(
                $"The dashboard is at {address} on {Environment.MachineName}. " +
                $"Its token is in {Credentials.TokenFile(tenure.Term)}");
        }

        try
        {
            outcome = await order.FinishAsync(silo.Client, run.Id, folder, cancellation);
            tenure.Ending = new(Completed: true);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            tenure.Ending = new(Error: error.Message);
            throw;
        }
    }
}
