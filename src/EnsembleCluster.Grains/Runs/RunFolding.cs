using EnsembleCluster.Contracts;
using EnsembleCluster.Contracts.Calls;
using EnsembleCluster.Grains.Aggregation;
using EnsembleCluster.Grains.Dispatch;
using EnsembleCluster.Grains.Storage;
using Orleans.Runtime.Placement;

namespace EnsembleCluster.Grains.Runs;

/// <summary>Keeps the aggregator up with the stored blocks, and completes the run when it has folded all.</summary>
internal sealed class RunFolding(
    OwnedRun run,
    RunLeases leases,
    IGrainFactory grains,
    SiloActivity activity,
    RunQueue localQueue,
    RunnerOptions options)
{
    private Task folding = Task.CompletedTask;
    private bool stopped;

    /// <summary>Why folding has to wait.</summary>
    public string? HoldUp { get; private set; }

    public void Start()
    {
        if (folding.IsCompleted)
        {
            folding = run.TryAsync(FoldAsync);
        }
    }

    public void Stop() => stopped = true;

    /// <summary>The statistics so far, or null while they are being worked out.</summary>
    public async Task<SummaryHead?> SummaryAsync()
    {
        await SaveRevisionAsync();
        return await Aggregator().SummaryAsync(Order());
    }

    public Task<byte[]?> PieceAsync(RecordName piece) => Aggregator().PieceAsync(run.Record.Statistics, piece);

    public Task ForgetAsync(RunKey key) => grains.GetGrain<IAggregatorGrain>(key.ToString()).ForgetAsync();

    /// <summary>Has the stored blocks folded again from the first, under another analysis.</summary>
    public void Revise(string analysis)
    {
        var record = run.Record;
        ForgetAsync(record.Statistics).Ignore();
        record.Analysis = analysis;
        record.Revision++;
        record.Headline = null;
        run.MarkChanged();
    }

    /// <summary>Nothing else folds for a run that is paused, which would go without its headline.</summary>
    public void RenewHeadline() => _ = run.TryAsync(async () =>
    {
        while (run.State == RunState.Paused && run.Record is { Headline: null, Plan.Prefix: > 0 } record && !stopped)
        {
            var statistics = record.Statistics;
            if (await SummaryAsync() is { } summary && record.Statistics == statistics)
            {
                record.Headline = summary.Headline;
                run.MarkChanged();
                await run.SaveAsync();
            }
        }
    });

    // If a revision were lost in a crash, the next would get its number, and with it its checkpoint or its summary.
    private async Task SaveRevisionAsync()
    {
        while (run.Record.Revision != run.StoredRevision)
        {
            await run.SaveAsync();
        }
    }

    private FoldOrder Order() =>
        new(run.Record.Key, run.Record.EngineVersion, run.Record.Plan.End, run.Record.Plan.Prefix)
        {
            Kind = run.Record.Kind,
            Analysis = run.Record.Analysis,
            Revision = run.Record.Revision,
        };

    private IAggregatorGrain Aggregator()
    {
        // It goes on this silo, unless during an upgrade this one is of an earlier build than the run.
        var suitable = Order().Suits(options.Abilities) ? activity.Identity.Address : leases.AnySilo;
        if (suitable is not null)
        {
            RequestContext.Set(IPlacementDirector.PlacementHintKey, suitable);
        }

        return grains.GetGrain<IAggregatorGrain>(run.Record.Statistics.ToString());
    }

    private async Task FoldAsync()
    {
        while (run.State == RunState.Running && !stopped)
        {
            await SaveRevisionAsync();
            var record = run.Record;
            var plan = record.Plan;
            var order = Order();
            var progress = await Aggregator().AdvanceAsync(order);
            if (!run.Is(record.Key) || record.Revision != order.Revision)
            {
                return;
            }

            record.Headline = progress.Headline ?? record.Headline;
            HoldUp = progress.HoldUp;
            if (run.State == RunState.Running && record.Follow(progress))
            {
                run.MarkChanged();
                localQueue.Offer(run.Id);
            }

            if (progress.Error is { } error)
            {
                run.Fail(error);
            }
            else if (progress.Finished && record.State == RunState.Running && plan.IsAllStored)
            {
                run.Move(RunState.Completed);
                await run.SaveAsync();
            }

            var waitsForBlocks = progress.Folded >= plan.Prefix && plan.Prefix < plan.End;
            if (progress.Finished || progress.HoldUp is not null || waitsForBlocks)
            {
                return;
            }
        }
    }
}
