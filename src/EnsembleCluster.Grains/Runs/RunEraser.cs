using EnsembleCluster.Contracts;
using EnsembleCluster.Grains.Aggregation;
using EnsembleCluster.Grains.Reuse;
using EnsembleCluster.Grains.Storage;

namespace EnsembleCluster.Grains.Runs;

/// <summary>Removes a run from the store, its own record last.</summary>
internal sealed class RunEraser(OwnedRun run, RunFolding folding, RecordStore store)
{
    private Task erasing = Task.CompletedTask;
    private Task earlier = Task.CompletedTask;

    public bool IsErasing => !erasing.IsCompleted;

    /// <summary>Starts erasing, or joins the erasing that is under way.</summary>
    public Task EraseAsync() => erasing = IsErasing ? erasing : EraseAllAsync(run.Record);

    /// <summary>An earlier analysis's summary, and the life that a retry takes from, stay until replaced.</summary>
    public bool HasEarlier => run.State is not (null or RunState.Deleting)
        && (IsDoneWithEarlier(run.Record) || IsUntidy(run.Record));

    /// <summary>Erases what an earlier life or analysis stored. Call it only with the record saved.</summary>
    public Task EraseEarlierAsync() => earlier = earlier.IsCompleted ? DropEarlierAsync(run.Record) : earlier;

    // After a retry, the earlier blocks go only once the store itself shows that the new ones are all there.
    private bool IsDoneWithEarlier(RunRecord record) =>
        record is { Earlier: not null, IsRetrying: false } && (record.Attempt == 1 || !run.HasChanges);

    private bool IsUntidy(RunRecord record) =>
        record.Tidied < record.Revision && record.State == RunState.Completed && !run.HasChanges;

    private async Task EraseAllAsync(RunRecord record)
    {
        await earlier.ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        await EraseResultsAsync(record);
        await store.ClearAsync(record.Key.Study);
        await run.ClearAsync();
    }

    private async Task DropEarlierAsync(RunRecord record)
    {
        await EraseResultsAsync(record.Earlier);
        var tidied = IsUntidy(record) ? record.Revision : record.Tidied;
        for (var revision = record.Tidied; revision < tidied; revision++)
        {
            // The first summary stays, since it is the one that an earlier release looks for.
            await EraseStatisticsAsync(record.Key.Revised(revision), withSummary: revision > 0);
        }

        record.Earlier = null;
        record.Tidied = tidied;
        run.MarkChanged();
    }

    private async Task EraseResultsAsync(RunRecord? latest)
    {
        for (var record = latest; record is not null; record = record.Earlier)
        {
            for (var revision = 0; revision <= record.Revision; revision++)
            {
                await EraseStatisticsAsync(record.Key.Revised(revision), withSummary: true);
            }

            await EraseBlocksAsync(record);
        }
    }

    private async Task EraseStatisticsAsync(RunKey key, bool withSummary)
    {
        await folding.ForgetAsync(key);
        await store.ClearAsync(key.Checkpoint);
        await (withSummary ? SummaryShelf.EraseAsync(store, key) : Task.CompletedTask);
    }

    /// <summary>
    /// Each block leads to the next, so they are cleared from the last to the first, and an eraser that is cut off
    /// leaves a chain that the next one can follow.
    /// </summary>
    private async Task EraseBlocksAsync(RunRecord record)
    {
        var blocks = new Stack<(long First, string Tag)>();
        for (var first = 0L; first < record.Plan.Total;)
        {
            var stored = await store.ReadAsync(record.Key.Block(first));
            if (stored is not null)
            {
                blocks.Push((first, stored.Tag));
            }

            // A damaged run must still be deletable, even if blocks beyond the damage stay behind.
            first = BlockChain.StretchAt(first, stored?.Bytes, record.Plan).End;
        }

        foreach (var (first, tag) in blocks)
        {
            await store.ClearAsync(record.Key.Block(first), tag);
        }
    }
}
