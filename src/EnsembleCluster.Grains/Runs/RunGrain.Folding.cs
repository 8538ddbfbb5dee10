using EnsembleCluster.Contracts;
using EnsembleCluster.Grains.Aggregation;
using Orleans.Runtime.Placement;

namespace EnsembleCluster.Grains.Runs;

// Keeps the aggregator up with the stored blocks, and completes the run when it has folded them all.
internal sealed partial class RunGrain
{
    private Task folding = Task.CompletedTask;
    private string? foldingHoldUp;

    private FoldOrder Order() => new(Run.Key, Run.EngineVersion, Run.Plan.Total, Run.Plan.Prefix);

    private IAggregatorGrain Aggregator()
    {
        // It goes on this silo, unless during an upgrade this one has other numerics than the run.
        if ((options.EngineVersion == Run.EngineVersion ? activity.Identity.Address : desk.AnySilo) is { } suitable)
        {
            RequestContext.Set(IPlacementDirector.PlacementHintKey, suitable);
        }

        return GrainFactory.GetGrain<IAggregatorGrain>(Run.Key.ToString());
    }

    private void StartFolding() => folding = folding.IsCompleted ? TryAsync(FoldAsync) : folding;

    private async Task FoldAsync()
    {
        while (run is { State: RunState.Running } folded && upkeep is not null)
        {
            var progress = await Aggregator().AdvanceAsync(Order());
            folded.Headline = progress.Headline ?? folded.Headline;
            foldingHoldUp = progress.HoldUp;
            if (progress.Error is { } error)
            {
                Fail(error);
            }
            else if (progress.Finished && folded.State == RunState.Running && folded.Plan.Done == folded.Plan.Total)
            {
                Move(RunState.Completed);
                await stored.SaveAsync();
            }

            var prefix = folded.Plan.Prefix;
            if (progress.Finished || progress.HoldUp is not null ||
                (progress.Folded >= prefix && prefix < folded.Plan.Total))
            {
                return;
            }
        }
    }
}
