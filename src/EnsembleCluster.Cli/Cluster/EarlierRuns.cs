using EnsembleCluster.Cli.Running;
using EnsembleCluster.Cli.Running.Reusing;
using EnsembleCluster.Contracts;

namespace EnsembleCluster.Cli.Cluster;

/// <summary>The runs on a cluster that another takes results from.</summary>
internal static class EarlierRuns
{
    // Blocks are leased in order, so an unfinished run has stored little past its count, however large its study.
    private const long MostInGaps = 10_000_000;

    /// <summary>Those of the named runs that have something for the study. It says why the others don't.</summary>
    public static async Task<IReadOnlyList<EarlierRun>> UsefulAsync(
        RunClient client, Study study, IEnumerable<string> ids, CancellationToken cancellation)
    {
        List<EarlierRun> useful = [];
        foreach (var id in ids.Where(id => id != RunId.Of(study.Bundle)))
        {
            try
            {
                if (await IsUsefulAsync(client, study, id, cancellation))
                {
                    useful.Add(new(id));
                }
            }
            catch (BadInputException error)
            {
                var advice = Directory.Exists(id) ? " A cluster can't read a folder, but `ensemble run` can." : "";
                throw new BadInputException($"--reuse: {Wording.Quote(id)} can't be reused. {error.Message}{advice}");
            }
        }

        return useful;
    }

    /// <summary>Refuses to delete a run that another is reusing, which would have to compute it all again.</summary>
    public static async Task RefuseIfInUseAsync(RunClient client, string id, CancellationToken cancellation)
    {
        var runs = await client.ListAsync(cancellation);
        var borrower = runs.FirstOrDefault(run => run.Id != id
            && run.State is RunState.Running or RunState.Paused
            && run.ReusedFrom.Any(source => source.Id == id));
        if (borrower is not null)
        {
            throw new BadInputException(
                $"Run {borrower.Id} is still reusing the results of run {id}. Let it finish, or cancel it.");
        }
    }

    // Only the silos know where an unfinished run's gaps lie, so each run is weighed alone and as if it had none.
    private static async Task<bool> IsUsefulAsync(
        RunClient client, Study study, string id, CancellationToken cancellation)
    {
        var run = await client.StatusAsync(id, cancellation);
        var bundle = await TransferDisplay.WhileAsync(client, () => client.BundleAsync(id, cancellation));
        var stored = run.Attempt > 1 ? run.Total : run.Done;
        var reach = run.State == RunState.Completed ? run.Total : Math.Min(run.Total, stored + MostInGaps);
        var offers = new Offers(study);
        var verdict = offers.Weigh(run.Kind, run.EngineVersion, () => bundle, () => stored > 0 ? [(0, reach)] : []);
        if (verdict.WhyNot is not null)
        {
            Terminal.Say(verdict.Note($"run {id}"));
        }
        else if (run is { State: RunState.Completed, Until: null })
        {
            offers.Accept(verdict, $"run {id}");
        }
        else
        {
            Terminal.Say($"Reusing what run {id} has stored.");
        }

        return verdict.WhyNot is null;
    }
}
