using EnsembleCluster.Contracts.Storage;
using EnsembleCluster.Engine.Stopping;

namespace EnsembleCluster.Grains.Runs;

/// <summary>
/// What is left of a run: ranges not yet cut into blocks, and open blocks. All else is stored, so the size follows
/// the number of workers and not of replicates.
/// </summary>
/// <remarks>
/// A block is leased only once its bounds are saved, and they never change. So whatever any silo stores, however late,
/// fits the plan, and a plan recovered from the store differs only in holding some stored blocks to be open.
/// </remarks>
internal sealed class BlockPlan
{
    private readonly SortedList<long, long> uncut = [];
    private readonly SortedList<long, OpenBlock> open = [];

    public BlockPlan(long total, UntilProgress? until = null)
    {
        Until = until;
        Total = total;
        if (total > 0)
        {
            uncut.Add(0, total);
        }
    }

    /// <summary>The study's own size. Blocks may be stored anywhere below it, even past <see cref="End"/>.</summary>
    public long Total { get; }

    /// <summary>Null if the study has no <c>until</c>. It is stored apart from the rest.</summary>
    public UntilProgress? Until { get; set; }

    /// <summary>The replicates that the run ends with, as far as is known.</summary>
    public long End => HasStopped ? Until!.Judged : Total;

    public bool IsAllStored => Done == End;

    /// <summary>The replicates that are likely still to be computed.</summary>
    public long Left => Math.Max(0, (Until?.Expected ?? Total) - Done);

    public long Done { get; private set; }

    public long Failed { get; private set; }

    /// <summary>The number of replicates that are stored with no gap from the start.</summary>
    public long Prefix => HasStopped
        ? End
        : Math.Min(uncut.Count > 0 ? uncut.Keys[0] : Total, open.Count > 0 ? open.Keys[0] : Total);

    /// <summary>In order.</summary>
    public IList<OpenBlock> Open => HasStopped ? [] : open.Values;

    // The ranges then stay as they are, for the sake of whoever must find every block that may have been stored.
    private bool HasStopped => Until is { Met: true };

    public static BlockPlan Read(BinaryReader reader)
    {
        var plan = new BlockPlan(reader.ReadInt64()) { Done = reader.ReadInt64(), Failed = reader.ReadInt64() };
        plan.uncut.Clear();
        foreach (var (first, end) in ReadRanges())
        {
            plan.uncut.Add(first, end);
        }

        foreach (var (first, end) in ReadRanges())
        {
            plan.open.Add(first, new(first, end) { Saved = true, Tried = true });
        }

        return plan;

        (long, long)[] ReadRanges() => reader.ReadList(() => (reader.ReadInt64(), reader.ReadInt64()));
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Total);
        writer.Write(Done);
        writer.Write(Failed);
        writer.WriteList(uncut, range => WriteRange(range.Key, range.Value));
        writer.WriteList(open, block => WriteRange(block.Key, block.Value.End));

        void WriteRange(long first, long end)
        {
            writer.Write(first);
            writer.Write(end);
        }
    }

    /// <summary>The same plan with nothing stored, and its stop yet to be found.</summary>
    public BlockPlan Afresh() => new(Total, Until?.Afresh());

    public OpenBlock? Find(long first) => HasStopped ? null : open.GetValueOrDefault(first);

    public long UncutBefore(long limit) => uncut.Sum(range => Math.Max(0, Math.Min(range.Value, limit) - range.Key));

    /// <summary>Takes in what a look found. False if it is no news, as when the blocks are folded again.</summary>
    /// <param name="failed">Among the replicates that are folded.</param>
    public bool Follow(UntilProgress latest, long failed)
    {
        if (HasStopped || latest.Judged <= Until?.Judged)
        {
            return false;
        }

        Until = latest;
        if (HasStopped)
        {
            Done = End;
            Failed = failed;
        }

        return true;
    }

    /// <summary>Cuts a block of at most this size from the earliest uncut range, if there is one.</summary>
    /// <param name="limit">Where the block must end, at the latest.</param>
    public bool TryCut(int size, long limit = long.MaxValue)
    {
        if (HasStopped || uncut.Count == 0 || uncut.Keys[0] >= limit)
        {
            return false;
        }

        var (first, end) = (uncut.Keys[0], uncut.Values[0]);
        var block = new OpenBlock(first, Math.Min(Math.Min(end, limit), first + size));
        uncut.RemoveAt(0);
        open.Add(first, block);
        Reopen(block.End, end);
        return true;
    }

    /// <summary>Counts a stored block. If it was cut short, the rest is to be cut again.</summary>
    public void Close(OpenBlock block, int count, int failed)
    {
        open.Remove(block.First);
        Done += count;
        Failed += failed;
        Reopen(block.First + count, block.End);
    }

    /// <summary>Where the next block may start, given that none is stored at this replicate.</summary>
    public long EndOfGapAt(long replicate) =>
        uncut.Select(range => (First: range.Key, End: range.Value))
            .Concat(open.Values.Select(block => (block.First, block.End)))
            .FirstOrDefault(gap => gap.First <= replicate && replicate < gap.End, (0, Total)).End;

    private void Reopen(long first, long end)
    {
        if (first < end)
        {
            uncut.Add(first, end);
        }
    }
}
