using EnsembleCluster.Contracts;
using EnsembleCluster.Contracts.Calls;
using EnsembleCluster.Grains.Compute;
using EnsembleCluster.Grains.Storage;
using Orleans.Concurrency;
using Orleans.Placement;

namespace EnsembleCluster.Grains.Aggregation;

[GrainType("aggregator"), Reentrant, RandomPlacement]
internal sealed class AggregatorGrain(
    RecordStore store, SideWork side, StudyCache studies, HeldSummaries held, RunnerOptions options, TimeProvider clock)
    : Grain, IAggregatorGrain, IDisposable
{
    private static readonly TimeSpan AnswerWithin = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan SummaryKeeps = TimeSpan.FromSeconds(5);

    private readonly SemaphoreSlim turn = new(1);
    private Fold? fold;
    private Task<bool>? advancing;
    private Task<(SummaryHead Summary, TimeSpan Made)>? summarising;
    private SummaryHead? latest;
    private bool stopped;

    public async Task<FoldProgress> AdvanceAsync(FoldOrder order)
    {
        if (WrongEngine(order) is { } holdUp)
        {
            return new(0, HoldUp: holdUp);
        }

        var work = advancing ??= FoldAndFinishAsync(order);
        await work.AtMostAsync(AnswerWithin);
        advancing = work.IsCompleted ? null : work;
        var progress = (fold?.Progress ?? new(0)) with
        {
            Headline = fold?.Headline,
            Finished = work is { IsCompletedSuccessfully: true, Result: true },
        };
        if (progress.Finished)
        {
            Stop();
        }

        return work.Exception?.InnerException switch
        {
            null => progress,
            StoreException { Lasting: false } error => progress with { HoldUp = error.Message },
            var error => progress with { Error = Describe(error) },
        };
    }

    public async Task<SummaryHead?> SummaryAsync(FoldOrder order)
    {
        if (WrongEngine(order) is { } problem)
        {
            throw new RefusalException(Refusal.Unavailable, problem);
        }

        var abandoned =
            summarising is { IsCompletedSuccessfully: true } old && clock.Now() - old.Result.Made > SummaryKeeps;
        var work = summarising = summarising is null || abandoned ? SummariseAsync(order) : summarising;
        await work.AtMostAsync(AnswerWithin);
        summarising = work.IsCompleted ? null : work;
        return work.Exception?.InnerException is { } error
            ? throw new RefusalException(
                error is StoreException { Lasting: false } ? Refusal.Unavailable : Refusal.Failed, Describe(error))
            : work.IsCompletedSuccessfully ? work.Result.Summary : null;
    }

    public Task<byte[]?> PieceAsync(RunKey run, RecordName piece) => Task.FromResult(held.Piece(run, piece));

    public async Task ForgetAsync()
    {
        Stop();
        await turn.WaitAsync();
        fold = null;
        turn.Release();
    }

    public override async Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        var worthSaving = !stopped;
        stopped = true;
        if (worthSaving && await turn.WaitAsync(AnswerWithin, CancellationToken.None) && fold is not null)
        {
            await fold.CheckpointAsync().AtMostAsync(4 * AnswerWithin);
        }
    }

    public void Dispose() => turn.Dispose();

    private static string Describe(Exception error) =>
        error is StoreException or InvalidDataException or ClusterException
        ? error.Message
        : $"The statistics could not be worked out. {error.GetType().Name}: {error.Message}";

    private void Stop()
    {
        stopped = true;
        DeactivateOnIdle();
    }

    private string? WrongEngine(FoldOrder order)
    {
        if (order.Suits(options.Abilities))
        {
            return null;
        }

        // To the silo that the caller hints at. If it only deactivated, cached addresses would revive it here.
        MigrateOnIdle();
        return $"The unfinished run {order.Run.Id} needs a silo with engine version {order.EngineVersion}.";
    }

    private async Task<bool> FoldAndFinishAsync(FoldOrder order)
    {
        await CatchUpAsync(order);
        return (order.Stored == order.Total || fold is { HasStopped: true }) && await InTurnAsync(order, async open =>
        {
            using var summary = await open.SummariseAsync();
            await SummaryShelf.StoreAsync(store, order.Statistics, summary);
            await store.ClearAsync(order.Statistics.Checkpoint);
            return true;
        });
    }

    private async Task<(SummaryHead, TimeSpan)> SummariseAsync(FoldOrder order)
    {
        await CatchUpAsync(order);
        latest = await InTurnAsync(order, async open =>
            latest?.Replicates == open.Folded && held.Holds(order.Statistics, latest.Digest)
                ? latest
                : held.Hold(order.Statistics, await open.SummariseAsync()));
        return (latest, clock.Now());
    }

    private async Task CatchUpAsync(FoldOrder order)
    {
        for (var behind = true; behind;)
        {
            behind = await InTurnAsync(order, async open =>
            {
                bool IsBehind() => open.Folded < order.Stored && !open.HasStopped;
                await (IsBehind() ? open.AddNextBlockAsync(order.Stored) : Task.CompletedTask);
                return IsBehind();
            });
        }
    }

    private async Task<T> InTurnAsync<T>(FoldOrder order, Func<Fold, Task<T>> use)
    {
        await turn.WaitAsync();
        try
        {
            return stopped
                ? throw new StoreException("The run's statistics are moving to another silo.", lasting: false)
                : await use(
                    fold ??= await Fold.OpenAsync(order, await studies.GetAsync(order.Run), store, side, clock));
        }
        catch (Exception error) when (error is not StoreException)
        {
            // It may have stopped halfway through a block.
            fold = null;
            throw;
        }
        finally
        {
            turn.Release();
        }
    }
}
