using EnsembleCluster.Contracts.Storage;
using EnsembleCluster.Grains.Storage;

namespace EnsembleCluster.Grains.Runs;

internal static class RunEraser
{
    /// <summary>
    /// Clears all of a run but its own record. Each block leads to the next, so they are cleared from the last to the
    /// first, and an eraser that is cut off leaves a chain that the next one can follow.
    /// </summary>
    public static async Task EraseAsync(RecordStore store, RunRecord run)
    {
        var blocks = new Stack<(long First, string Tag)>();
        for (var first = 0L; first < run.Plan.Total;)
        {
            var stored = await store.ReadAsync(run.Key.Block(first));
            if (stored is not null)
            {
                blocks.Push((first, stored.Tag));
            }

            first = EndOf(stored) ?? run.Plan.EndOfGapAt(first);
        }

        foreach (var (first, tag) in blocks)
        {
            await store.ClearAsync(run.Key.Block(first), tag);
        }

        await store.ClearAsync(run.Key.Checkpoint);
        await store.ClearAsync(run.Key.Summary);
        await store.ClearAsync(run.Key.Study);
    }

    private static long? EndOf(Stored? block)
    {
        try
        {
            return block is null ? null : StoredBlock.Read(block.Bytes).End;
        }
        catch (InvalidDataException)
        {
            // A damaged run must still be deletable, even if blocks beyond the damage stay behind.
            return null;
        }
    }
}
