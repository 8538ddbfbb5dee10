using EnsembleCluster.Contracts.Storage;
using EnsembleCluster.Grains.Compute;
using EnsembleCluster.Grains.Storage;

namespace EnsembleCluster.Grains.Aggregation;

/// <summary>
/// Gives a run's blocks in order. Unpacking can take longer than folding, so the next few are unpacked meanwhile, side
/// by side. For one grain's turns, and one call at a time.
/// </summary>
internal sealed class BlockReader(RunKey run, RecordStore store, SideWork side)
{
    private const int Ahead = 3;

    private Task<Link>? next;

    /// <param name="first">Where the last block that was given ends.</param>
    /// <param name="stored">How far the blocks are known to be stored.</param>
    public async Task<StoredBlock.Unpacked> NextAsync(long first, long stored)
    {
        // After a failure, all is fetched again.
        var link = await (Interlocked.Exchange(ref next, null) ?? FetchAsync(first));
        FetchAheadAsync(link, stored).Ignore();
        var block = await link.Block;
        next = link.Next;
        return block;
    }

    private async Task FetchAheadAsync(Link link, long stored)
    {
        for (var count = 0; count < Ahead && link.End < stored; count++)
        {
            link = await (link.Next ??= FetchAsync(link.End));
        }
    }

    private async Task<Link> FetchAsync(long first)
    {
        var record = await store.ReadRequiredAsync(run.Block(first));
        var link = new Link(StoredBlock.EndOf(record), side.RunAsync(() => StoredBlock.Unpack(record)));
        link.Block.Ignore();
        return link;
    }

    private sealed record Link(long End, Task<StoredBlock.Unpacked> Block)
    {
        public Task<Link>? Next { get; set; }
    }
}
