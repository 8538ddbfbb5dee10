using EnsembleCluster.Contracts.Storage;
using EnsembleCluster.Engine.Reuse;
using EnsembleCluster.Grains.Runs;
using EnsembleCluster.Grains.Storage;

namespace EnsembleCluster.Grains.Reuse;

/// <summary>Some of a source's replicates, with their results if those can be taken.</summary>
internal sealed record LentStretch(long First, long End, ReplicateResult[]? Results, string? WhyNot = null)
{
    public bool Covers(long replicate) => First <= replicate && replicate < End;

    /// <summary>A block keeps its software with its first result, which may not be among those taken.</summary>
    public ReplicateResult? At(long replicate) =>
        Results is null ? null : Results[replicate - First] with { Software = Results[0].Software };
}

/// <summary>
/// One source of one run, as all of a silo's workers share it. Its calls block, so they belong on a worker's thread.
/// Nothing that is wrong with a source fails the run, which computes whatever it can't have.
/// </summary>
internal sealed class Loan(IStudy study, int engineVersion, Lender lender, ILeaseSource run, RecordStore store)
{
    private const int MostKept = 4;
    private const string Unreadable = "some of its results can no longer be read";

    private static readonly TimeSpan BetweenTries = TimeSpan.FromSeconds(0.5);

    private readonly Lock opening = new();
    private readonly List<LentStretch> kept = [];
    private (IOverlap? Overlap, string? WhyNot)? opened;

    /// <summary>It has no overlap if nothing can be taken.</summary>
    public (IOverlap? Overlap, string? WhyNot) Open(CancellationToken cancellation)
    {
        lock (opening)
        {
            return opened ??= Compare(cancellation);
        }
    }

    public LentStretch StretchAt(long replicate, IOverlap overlap, CancellationToken cancellation)
    {
        lock (kept)
        {
            if (kept.Find(stretch => stretch.Covers(replicate)) is { } known)
            {
                return known;
            }
        }

        var read = Read(replicate, cancellation);
        if (read.Results is [var first, ..] && !lender.IsOwn
            && overlap.WhyNotFrom(first.Software, cancellation) is { } reason)
        {
            read = read with { Results = null, WhyNot = reason };
        }

        lock (kept)
        {
            kept.RemoveRange(0, Math.Max(0, kept.Count + 1 - MostKept));
            kept.Add(read);
        }

        return read;
    }

    /// <summary>Waits out a store that is down, or a run grain that is moving. The lease's end stops that.</summary>
    private static T Persist<T>(Func<Task<T>> call, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                return call().WaitAsync(cancellation).GetAwaiter().GetResult();
            }
            catch (Exception error) when (error is not StoreException { Lasting: true })
            {
                cancellation.WaitHandle.WaitOne(BetweenTries);
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    private (IOverlap?, string?) Compare(CancellationToken cancellation)
    {
        try
        {
            if (Persist(() => store.ReadAsync(lender.Key.Study), cancellation) is not { } record)
            {
                return (null, Unreadable);
            }

            var overlap = study.OverlapWith(BundleFormat.Read(record.Bytes));
            var whyNot = lender is { IsOfOtherRelease: true, IsOwn: false }
                ? overlap?.WhyNotAsRead(number => StretchAt(number, overlap, cancellation).At(number), cancellation)
                : null;
            return (whyNot is null ? overlap : null, whyNot);
        }
        catch (Exception error) when (error is BadInputException or InvalidDataException)
        {
            return (null, $"its study can't be read: {error.Message.TrimEnd('.')}");
        }
    }

    private LentStretch Read(long replicate, CancellationToken cancellation)
    {
        Stretch? stretch = null;
        while (stretch is null)
        {
            stretch = Persist(() => run.FindBlockAsync(lender.Key, replicate), cancellation);
        }

        var (first, end, content) = stretch;
        var results = content == StretchContent.Block ? ResultsOf(stretch, cancellation) : null;
        return new(first, end, results, results is null && content != StretchContent.Gap ? Unreadable : null);
    }

    private ReplicateResult[]? ResultsOf(Stretch stretch, CancellationToken cancellation)
    {
        try
        {
            var record = Persist(() => store.ReadAsync(lender.Key.Block(stretch.First)), cancellation);
            return record is not null
                && StoredBlock.Read(record.Bytes) is var block
                && (block.EngineVersion, block.First, block.End) == (engineVersion, stretch.First, stretch.End)
                    ? block.Results
                    : null;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }
}
