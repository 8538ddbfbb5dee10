using EnsembleCluster.Contracts;
using EnsembleCluster.Contracts.Storage;
using EnsembleCluster.Grains.Compute;
using EnsembleCluster.Grains.Storage;

namespace EnsembleCluster.Grains.Aggregation;

/// <summary>Folds a run's blocks from the store, in order, going on from a checkpoint. One call at a time.</summary>
internal sealed class Fold(
    FoldOrder order, IAggregation aggregation, long[] taken, RecordStore store, SideWork side, TimeProvider clock)
{
    private static readonly TimeSpan CheckpointInterval = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan HeadlineInterval = TimeSpan.FromSeconds(0.5);

    private readonly BlockReader blocks = new(order.Run, store, side);
    private readonly Queue<TimeSpan> headlineCosts = new(new TimeSpan[3]);
    private long checkpointed = aggregation.Folded;
    private TimeSpan checkpointDue = clock.Now() + CheckpointInterval;
    private TimeSpan headlineDue;

    /// <summary>As of the latest whole block. It may be read while the next is folded.</summary>
    public FoldProgress Progress { get; private set; } = ProgressOf(aggregation, taken);

    public long Folded => Progress.Folded;

    /// <summary>Whether the study has met its target, and so takes no more blocks.</summary>
    public bool HasStopped => Progress.Until is { Met: true };

    public Headline? Headline { get; private set; }

    public static async Task<Fold> OpenAsync(
        FoldOrder order, IStudy study, RecordStore store, SideWork side, TimeProvider clock)
    {
        var checkpoint = await store.ReadAsync(order.Statistics.Checkpoint);
        var (aggregation, taken) = await side.RunAsync(() =>
        {
            var analysed = study.Analysed(order.Analysis);
            return (checkpoint is null ? null : Resume(analysed, checkpoint)) ?? (analysed.StartAggregation(), []);
        });
        return new(order, aggregation, taken, store, side, clock);
    }

    /// <param name="stored">How far the blocks are known to be stored.</param>
    public async Task AddNextBlockAsync(long stored)
    {
        var block = await blocks.NextAsync(Folded, stored);
        Progress = await side.RunAsync(() => Add(block));
        if (clock.Now() > checkpointDue)
        {
            await CheckpointAsync();
        }
    }

    public Task<RunSummary> SummariseAsync() => side.RunAsync(() =>
    {
        Headline = aggregation.Headline();
        var text = PackedText.Pack(aggregation.WriteSummary);
        var isPartial = Folded < order.Total && !HasStopped;
        return new RunSummary(new(Folded, aggregation.Failed, isPartial, Headline, text.Length, text.Digest), text);
    });

    public async Task CheckpointAsync()
    {
        if (Folded > checkpointed)
        {
            var start = clock.Now();
            var record = await side.RunAsync(() => StoredRecord.Write(RecordKind.Checkpoint, writer =>
            {
                writer.WriteBlob(aggregation.Checkpoint());
                writer.WriteList(Progress.Taken, writer.Write);
            }));
            await store.PutAsync(order.Statistics.Checkpoint, record);
            checkpointed = Folded;
            checkpointDue = NextDue(clock.Now() - start, CheckpointInterval);
        }
    }

    /// <summary>However large the study, neither headlines nor checkpoints take more than 1% of one thread.</summary>
    private TimeSpan NextDue(TimeSpan cost, TimeSpan interval) =>
        clock.Now() + TimeSpan.FromTicks(Math.Max(interval.Ticks, 100 * cost.Ticks));

    private static FoldProgress ProgressOf(IAggregation aggregation, long[] taken) =>
        new(aggregation.Folded) { Until = aggregation.Until, Failed = aggregation.Failed, Taken = taken };

    private static (IAggregation, long[])? Resume(IStudy study, Stored checkpoint)
    {
        try
        {
            var (state, taken) = StoredRecord.Read(
                checkpoint.Bytes,
                RecordKind.Checkpoint,
                reader => (reader.ReadBlob(), reader.HasMore() ? reader.ReadList(reader.ReadInt64) : []));
            return study.ResumeAggregation(state) is { } resumed ? (resumed, taken) : null;
        }
        catch (InvalidDataException)
        {
            // A checkpoint only saves time: the blocks hold everything.
            return null;
        }
    }

    private FoldProgress Add(StoredBlock.Unpacked block)
    {
        if (block.First != Folded || block.Count == 0 || block.EngineVersion != order.EngineVersion)
        {
            throw new InvalidDataException($"The block stored at replicate {Folded} is not one of this run's.");
        }

        foreach (var result in block.Results())
        {
            aggregation.Add(result);
        }

        if (clock.Now() is var start && start >= headlineDue)
        {
            Headline = aggregation.Headline();

            // One slow headline may only have been compiling, so the wait follows the quickest of the last few.
            headlineCosts.Dequeue();
            headlineCosts.Enqueue(clock.Now() - start);
            headlineDue = NextDue(headlineCosts.Min(), HeadlineInterval);
        }

        var added = StoredBlock.TakenAmong(block.Origins, (int)(aggregation.Folded - block.First));
        var places = Enumerable.Range(0, Math.Max(added.Length, Progress.Taken.Length));
        var totals = places.Select(at => added.ElementAtOrDefault(at) + Progress.Taken.ElementAtOrDefault(at));
        return ProgressOf(aggregation, [.. totals]);
    }
}
