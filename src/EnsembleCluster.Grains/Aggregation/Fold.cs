using EnsembleCluster.Contracts;
using EnsembleCluster.Contracts.Storage;
using EnsembleCluster.Grains.Compute;
using EnsembleCluster.Grains.Storage;
using EnsembleCluster.Studies.Running;

namespace EnsembleCluster.Grains.Aggregation;

/// <summary>Folds a run's blocks from the store, in order, going on from a checkpoint. One call at a time.</summary>
internal sealed class Fold(FoldOrder order, IAggregation aggregation, RecordStore store, SideWork side)
{
    private static readonly TimeSpan CheckpointInterval = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan HeadlineInterval = TimeSpan.FromSeconds(0.5);

    private readonly Queue<TimeSpan> headlineCosts = new(new TimeSpan[3]);
    private long checkpointed = aggregation.Folded;
    private TimeSpan checkpointDue = Clock.Now + CheckpointInterval;
    private TimeSpan headlineDue;
    private Task<StoredBlock>? ahead;

    public long Folded { get; private set; } = aggregation.Folded;

    public Headline? Headline { get; private set; }

    public static async Task<Fold> OpenAsync(FoldOrder order, IStudy study, RecordStore store, SideWork side)
    {
        var checkpoint = await store.ReadAsync(order.Run.Checkpoint);
        return new(
            order, await side.RunAsync(() => Resume(study, checkpoint) ?? study.StartAggregation()), store, side);
    }

    /// <summary>Meanwhile fetches and unpacks the block after it, if that is among the replicates stored.</summary>
    public async Task AddNextBlockAsync(long stored)
    {
        var block = await (Interlocked.Exchange(ref ahead, null) ?? ReadAsync(Folded));
        ahead = block.End < stored ? ReadAsync(block.End) : null;
        ahead?.Ignore();
        Folded = await side.RunAsync(() => Add(block));
        if (Clock.Now > checkpointDue)
        {
            await CheckpointAsync();
        }
    }

    public Task<RunSummary> SummariseAsync() => side.RunAsync(() => new RunSummary(
        aggregation.Summarise(), Folded, aggregation.Failed, Folded < order.Total, Headline = aggregation.Headline()));

    public async Task CheckpointAsync()
    {
        if (Folded > checkpointed)
        {
            var start = Clock.Now;
            var record = await side.RunAsync(
                () => StoredRecord.Write(RecordKind.Checkpoint, writer => writer.WriteBlob(aggregation.Checkpoint())));
            await store.PutAsync(order.Run.Checkpoint, record);
            (checkpointed, checkpointDue) = (Folded, NextDue(Clock.Now - start, CheckpointInterval));
        }
    }

    /// <summary>However large the study, neither headlines nor checkpoints take more than 1% of one thread.</summary>
    private static TimeSpan NextDue(TimeSpan cost, TimeSpan interval) =>
        Clock.Now + TimeSpan.FromTicks(Math.Max(interval.Ticks, 100 * cost.Ticks));

    private static IAggregation? Resume(IStudy study, Stored? checkpoint)
    {
        try
        {
            return checkpoint is null
                ? null
                : study.ResumeAggregation(
                    StoredRecord.Read(checkpoint.Bytes, RecordKind.Checkpoint, reader => reader.ReadBlob()));
        }
        catch (InvalidDataException)
        {
            // A checkpoint only saves time: the blocks hold everything.
            return null;
        }
    }

    private async Task<StoredBlock> ReadAsync(long first)
    {
        var record = await store.ReadRequiredAsync(order.Run.Block(first));
        return await side.RunAsync(() => StoredBlock.Read(record));
    }

    private long Add(StoredBlock block)
    {
        if (block.First != Folded || block.Results.Length == 0 || block.EngineVersion != order.EngineVersion)
        {
            throw new InvalidDataException($"The block stored at replicate {Folded} is not one of this run's.");
        }

        foreach (var result in block.Results)
        {
            aggregation.Add(result);
        }

        if (Clock.Now is var start && start >= headlineDue)
        {
            Headline = aggregation.Headline();

            // One slow headline may only have been compiling, so the wait follows the quickest of the last few.
            headlineCosts.Dequeue();
            headlineCosts.Enqueue(Clock.Now - start);
            headlineDue = NextDue(headlineCosts.Min(), HeadlineInterval);
        }

        return aggregation.Folded;
    }
}
