using EnsembleCluster.Grains.Storage;

namespace EnsembleCluster.Grains.Reuse;

/// <summary>
/// Where a source's blocks begin. The run grain follows their chain once for all silos, and only as far as is asked.
/// </summary>
internal sealed class SourceIndex(RunSource source, RecordStore store)
{
    private static readonly TimeSpan AnswerWithin = TimeSpan.FromSeconds(1);

    private readonly List<long> ends = [];
    private readonly List<StretchContent> contents = [];
    private Task walking = Task.CompletedTask;

    private long Reached => ends.Count > 0 ? ends[^1] : 0;

    /// <summary>Null if it has not got that far yet: ask again.</summary>
    public async Task<Stretch?> FindAsync(long replicate)
    {
        if (replicate >= source.Plan.Total)
        {
            return new(source.Plan.Total, long.MaxValue, StretchContent.Gap);
        }

        if (replicate >= Reached)
        {
            var walk = walking = walking.IsCompleted ? WalkPastAsync(replicate) : walking;
            await walk.AtMostAsync(AnswerWithin);
            await (walk.IsCompleted ? walk : Task.CompletedTask);
        }

        var found = ends.BinarySearch(replicate);
        var place = found >= 0 ? found + 1 : ~found;
        return place < ends.Count ? new(place > 0 ? ends[place - 1] : 0, ends[place], contents[place]) : null;
    }

    private async Task WalkPastAsync(long replicate)
    {
        while (Reached <= replicate)
        {
            var record = await store.ReadAsync(source.Key.Block(Reached));
            var stretch = BlockChain.StretchAt(Reached, record?.Bytes, source.Plan);
            ends.Add(stretch.End);
            contents.Add(stretch.Content);
        }
    }
}
