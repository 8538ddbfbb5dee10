using EnsembleCluster.Contracts;
using EnsembleCluster.Contracts.Storage;
using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Grains.Reuse;
using EnsembleCluster.Grains.Runs;
using EnsembleCluster.Grains.Storage;
using EnsembleCluster.Silo.Joining;

namespace EnsembleCluster.Silo.Lending;

/// <summary>
/// The run in another folder, as its store has it. The files beside the store may have been edited, so they count for
/// nothing. Whatever is damaged throws an <see cref="InvalidDataException"/>.
/// </summary>
internal sealed class LentFolder : IDisposable
{
    private readonly StoreReader store;
    private readonly RunRecord record;

    private LentFolder(StoreReader store, RunRecord record, string path)
    {
        this.store = store;
        this.record = record;
        Order = new(record.Key.Id) { Folder = path };
    }

    /// <summary>Names it in a submission to a store that it is lent to.</summary>
    public EarlierRun Order { get; }

    public string Kind => record.Kind;

    public int EngineVersion => record.EngineVersion;

    private IReadOnlyList<(RunKey Life, Stretch Stretch)> Blocks =>
        field ??= [.. record.Lives().SelectMany(BlocksOf)];

    /// <summary>Null if the run was stopped before it had stored its study.</summary>
    /// <param name="borrower">The term of the run that is to take from it. Null only to check a store at rest.</param>
    /// <exception cref="IOException">It can't be read just now.</exception>
    public static LentFolder? Open(string folder, RunManifest manifest, Term? borrower)
    {
        var path = Path.GetRelativePath(borrower?.RunFolder ?? ".", folder).Replace(Path.DirectorySeparatorChar, '/');
        var store = StoreReader.Open(folder, borrower?.PathTo($"lent-{LentKeys.AliasOf(path)}.db"));
        LentFolder? lent = null;
        try
        {
            var record = store.Read(RunKey.RecordOf(manifest.RunId)) is { } bytes ? RunRecord.Read(bytes) : null;
            if (record is null && !manifest.Partial)
            {
                throw new InvalidDataException($"Its {Term.StoreName} doesn't hold the run that its manifest names.");
            }

            return lent = record is null or { State: RunState.Deleting } ? null : new(store, record, path);
        }
        finally
        {
            if (lent is null)
            {
                store.Dispose();
            }
        }
    }

    public StudyBundle ReadStudy() => BundleFormat.Read(
        store.Read(record.Key.Study) ?? throw new InvalidDataException("Its store has lost the study."));

    /// <summary>The ranges of replicates that it has, in order.</summary>
    public IReadOnlyList<(long First, long End)> StoredRanges()
    {
        List<(long First, long End)> ranges = [];
        foreach (var (first, end, _) in Blocks.Select(block => block.Stretch).OrderBy(stretch => stretch.First))
        {
            if (ranges is [.., var last] && first <= last.End)
            {
                ranges[^1] = (last.First, Math.Max(last.End, end));
            }
            else
            {
                ranges.Add((first, end));
            }
        }

        return ranges;
    }

    /// <summary>Checks every block, so that damage is found now and not as the run goes.</summary>
    public void Verify(CancellationToken cancellation)
    {
        void Check((RunKey Life, Stretch Stretch) block) =>
            StoredRecord.Check(store.Read(block.Life.Block(block.Stretch.First)) ?? [], RecordKind.Block);
        ReadStudy();
        try
        {
            Parallel.ForEach(
                Blocks,
                new() { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount },
                Check);
        }
        catch (AggregateException error) when (error.InnerException is InvalidDataException damage)
        {
            throw new InvalidDataException(damage.Message, damage);
        }
    }

    /// <summary>Null if the key is not one of this folder's, or its record can't be had.</summary>
    public byte[]? ReadLent(GrainId key)
    {
        try
        {
            return LentKeys.Split(key) is var (alias, own) && alias == LentKeys.AliasOf(Order.Folder!)
                ? store.Read(own)
                : null;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    public void Dispose() => store.Dispose();

    private IEnumerable<(RunKey, Stretch)> BlocksOf(RunRecord life)
    {
        for (var first = 0L; first < life.Plan.Total;)
        {
            var stretch = BlockChain.StretchAt(first, store.Read(life.Key.Block(first)), life.Plan);
            if (stretch.Content == StretchContent.Loss)
            {
                throw new InvalidDataException($"Its store has lost the results from replicate {first}.");
            }

            if (stretch.Content == StretchContent.Block)
            {
                yield return (life.Key, stretch);
            }

            first = stretch.End;
        }
    }
}
