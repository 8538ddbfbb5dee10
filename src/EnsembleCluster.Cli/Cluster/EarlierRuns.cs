using EnsembleCluster.Cli.Running;
using EnsembleCluster.Cli.Running.Reusing;
using EnsembleCluster.Contracts;

namespace EnsembleCluster.Cli.Cluster;

/// <summary>The runs on a cluster that another takes results from.</summary>
internal static class EarlierRuns
{
    /// <summary>Keeps those of the named runs that have something for the study, and says why the others don't.</summary>
    public static async Task<ReuseOrder> OrderAsync(
        RunClient client, Study study, ReuseRequest request, CancellationToken cancellation)
    {
        List<EarlierRun> useful = [];
        foreach (var id in request.Named.Where(id => id != RunId.Of(study.Bundle)))
        {
            try
            {
                var run = await client.StatusAsync(id, cancellation);
                var bundle = await TransferDisplay.WhileAsync(client, () => client.BundleAsync(id, cancellation));

                // Only the silos know where an unfinished run's gaps lie, so no run is taken to cover another.
                var offers = new Offers(study);
                var verdict = offers.Weigh(
                    run.Kind, run.EngineVersion, () => bundle, () => run.Done > 0 || run.Attempt > 1 ? [(0, run.Total)] : []);
                if (verdict.WhyNot is null)
                {
                    var most = run.Attempt > 1 ? run.Total : run.Done;
                    offers.Accept(verdict with { Replicates = Math.Min(verdict.Replicates, most) }, $"run {id}");
                    useful.Add(new(id));
                }
                else
                {
                    Terminal.Say(verdict.Note($"run {id}"));
                }
            }
            catch (BadInputException error)
            {
                var advice = Directory.Exists(id) ? " A cluster can't read a folder, but `ensemble run` can." : "";
                throw new BadInputException($"--reuse: {Wording.Quote(id)} can't be reused. {error.Message}{advice}");
            }
        }

        return new() { From = useful, RetryFailed = request.RetryFailed };
    }

    /// <summary>The other run would finish without it, but only by computing all that again.</summary>
    public static async Task RefuseIfInUseAsync(RunClient client, string id, CancellationToken cancellation)
    {
        var runs = await client.ListAsync(cancellation);
        var borrower = runs.FirstOrDefault(run => run.Id != id
            && run.State is RunState.Running or RunState.Paused
            && run.ReusedFrom.Any(source => source.Id == id));
        if (borrower is not null)
        {
            throw new BadInputException(
                $"Run {borrower.Id} is still reusing the results of run {id}. Wait until it has finished, or cancel it.");
        }
    }
}
