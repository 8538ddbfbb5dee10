using System.Runtime.CompilerServices;
using EnsembleCluster.Contracts.Calls;
using EnsembleCluster.Contracts.Storage;

namespace EnsembleCluster.Contracts;

/// <summary>
/// Drives runs, on an embedded silo or a cluster alike. Calls ride out the loss of a silo. They throw
/// <see cref="BadInputException"/> for a bad study or an unknown run, and otherwise <see cref="ClusterException"/>.
/// </summary>
public sealed class RunClient
{
    private const int MostAskedAtOnce = 32;

    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(250);

    private readonly IGrainFactory grains;
    private readonly Patience patience;
    private readonly SliceSizer sending = new();
    private readonly SliceSizer fetching = new();

    internal RunClient(IGrainFactory grains, Patience patience)
    {
        this.grains = grains;
        this.patience = patience;
    }

    /// <summary>Is told how far the sending or fetching of a study, a summary or the results has got.</summary>
    public IProgress<TransferProgress>? Progress { get; set; }

    /// <summary>Those of this build, which a silo compares with its own when a study is submitted.</summary>
    internal Abilities Abilities { get; init; } = Abilities.None;

    private ICatalogGrain Catalog => grains.GetGrain<ICatalogGrain>(0);

    /// <summary>
    /// Starts the study, or finds its run. A failed or cancelled run goes on from what it has stored. The study's
    /// analysis takes the place of the run's.
    /// </summary>
    public Task<RunStatus> SubmitAsync(StudyBundle bundle, string name, CancellationToken cancellation = default) =>
        SubmitAsync(bundle, name, ReuseOrder.None, cancellation);

    /// <summary>The same, for a run that takes over the results of others, or computes its failures again.</summary>
    public async Task<RunStatus> SubmitAsync(
        StudyBundle bundle, string name, ReuseOrder reuse, CancellationToken cancellation)
    {
        BundleFormat.CheckLimits(bundle);
        var submission = new Submission(BundleFormat.Write(bundle.WithAnalysis("")), name, Abilities.HighestVersion)
        {
            Console = Abilities,
            Analysis = bundle.Analysis,
            Reuse = reuse with { From = reuse.From.ToArray() },
        };
        var status = await Transfers(RunId.Of(bundle), patience)
            .SubmitAsync(submission, Reporter(TransferPart.SendingStudy), cancellation);
        if (status.Attempt == 0 && (reuse.RetryFailed || reuse.From.Count > 0))
        {
            throw new ClusterException(
                $"Run {status.Id} is submitted, but the silos are of an earlier release, which can neither reuse "
                + "results nor retry failures. Upgrade them, and submit it again.");
        }

        return status.Analysis == submission.Analysis ? status : throw new ClusterException(
            $"Run {status.Id} is submitted, but has not got this analysis. Either the silos are of an earlier "
            + "release, or someone has just submitted another. Submit it again: no replicate is computed twice.");
    }

    public async Task<RunStatus> StatusAsync(string id, CancellationToken cancellation = default) =>
        await AskAsync(id, run => run.StatusAsync(TimeSpan.Zero), cancellation) ?? throw RunId.Unknown(id);

    /// <summary>
    /// The status, a few times a second. The last one is the first that is neither running nor paused.
    /// </summary>
    public async IAsyncEnumerable<RunStatus> WatchAsync(
        string id, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        var status = await StatusAsync(id, cancellation);
        yield return status;
        while (status.State is RunState.Running or RunState.Paused)
        {
            var run = Run(id);
            status = await patience.ForFollowing.CallAsync(() => run.StatusAsync(WatchInterval), cancellation)
                ?? throw new ClusterException($"Run {id} has been deleted.");
            yield return status;
        }
    }

    /// <summary>The newest first.</summary>
    public async Task<IReadOnlyList<RunStatus>> ListAsync(CancellationToken cancellation = default)
    {
        var runs = new List<RunStatus?>();
        foreach (var ids in (await patience.CallAsync(Catalog.RunsAsync, cancellation)).Chunk(MostAskedAtOnce))
        {
            runs.AddRange(await Task.WhenAll(
                ids.Select(id => AskAsync(id, run => run.StatusAsync(TimeSpan.Zero), cancellation))));
        }

        return [.. runs.OfType<RunStatus>().OrderByDescending(run => run.Submitted)];
    }

    /// <summary>
    /// For runs that share a name, the settings in which they differ, by id: "seed=2, web.count=50". A run whose
    /// study cannot be read just now is left out.
    /// </summary>
    public async Task<IReadOnlyDictionary<string, string>> DifferencesAsync(
        IReadOnlyList<RunStatus> runs, CancellationToken cancellation = default)
    {
        Dictionary<string, Dictionary<string, string>> outlines = [];
        foreach (var ids in Namesakes.Among(runs).Chunk(MostAskedAtOnce))
        {
            var answers = await Task.WhenAll(ids.Select(id => OutlineAsync(id, cancellation)));
            if (answers.All(answer => answer is null))
            {
                // Silos of an earlier build leave the question unanswered, and each round would wait as long again.
                break;
            }

            foreach (var (id, outline) in ids.Zip(answers).Where(one => one.Second is not null))
            {
                outlines[id] = outline!;
            }
        }

        return Namesakes.Differences(runs, outlines);
    }

    public async Task<ClusterOverview> OverviewAsync(CancellationToken cancellation = default) =>
        new(await ListAsync(cancellation), await patience.CallAsync(Catalog.SilosAsync, cancellation));

    public Task<RunStatus> PauseAsync(string id, CancellationToken cancellation = default) =>
        MoveAsync(id, RunState.Paused, cancellation);

    public Task<RunStatus> ResumeAsync(string id, CancellationToken cancellation = default) =>
        MoveAsync(id, RunState.Running, cancellation);

    /// <summary>Stops the run and keeps what it has stored.</summary>
    public Task<RunStatus> CancelAsync(string id, CancellationToken cancellation = default) =>
        MoveAsync(id, RunState.Cancelled, cancellation);

    /// <summary>Removes a run that is not running, with all its results, and returns once it is gone.</summary>
    public async Task DeleteAsync(string id, CancellationToken cancellation = default)
    {
        var status = await MoveAsync(id, RunState.Deleting, cancellation);
        while (status is { State: RunState.Deleting })
        {
            status = await AskAsync(id, run => run.StatusAsync(WatchInterval), cancellation);
        }
    }

    public async Task<StudyBundle> BundleAsync(string id, CancellationToken cancellation = default)
    {
        var report = Reporter(TransferPart.FetchingStudy);
        var record = await Transfers(id, patience)
            .FetchAsync(new(RecordKind.Study), (done, total) => report(done, total), cancellation);
        return Decode(BundleFormat.Read, record!).WithAnalysis((await StatusAsync(id, cancellation)).Analysis);
    }

    /// <summary>
    /// The statistics so far. Give its replicate count to <see cref="ResultsAsync"/> for the same rows.
    /// </summary>
    public Task<RunSummary> SummaryAsync(string id, CancellationToken cancellation = default) =>
        Transfers(id, patience).FetchSummaryAsync(Reporter(TransferPart.FetchingSummary), cancellation);

    /// <summary>How many replicates the statistics so far cover, without fetching those.</summary>
    public async Task<long> SummarisedAsync(string id, CancellationToken cancellation = default) =>
        (await Transfers(id, patience).SummaryHeadAsync(cancellation)).Replicates;

    /// <summary>The results of replicates 0 to <paramref name="count"/> - 1, in order, a block at a time.</summary>
    public async IAsyncEnumerable<ReplicateResult> ResultsAsync(
        string id, long count, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        var transfers = Transfers(id, patience.ForFollowing);
        var report = Reporter(TransferPart.FetchingReplicates);
        var run = Run(id);
        var attempt = await AttemptAsync();
        var next = count > 0 ? FetchAsync(0) : null;
        int? version = null;
        while (next is not null)
        {
            var block = await next;
            if (block.EngineVersion != (version ??= block.EngineVersion))
            {
                throw RunId.ComputedAgain(id);
            }

            next = block.End < count ? FetchAsync(block.End) : null;
            report(Math.Min(block.End, count), count);
            foreach (var result in block.Results().Take((int)Math.Min(block.Count, count - block.First)))
            {
                yield return result;
            }
        }

        await RefuseIfRetriedAsync();

        async Task<int?> AttemptAsync() =>
            (await patience.ForFollowing.CallAsync(() => run.StatusAsync(TimeSpan.Zero), cancellation))?.Attempt;

        async Task RefuseIfRetriedAsync()
        {
            if (await AttemptAsync() > attempt)
            {
                throw RunId.RetriedMeanwhile(id);
            }
        }

        async Task<StoredBlock.Unpacked> FetchAsync(long first)
        {
            try
            {
                var record = await transfers.FetchAsync(new(RecordKind.Block, first), null, cancellation);
                return Decode(StoredBlock.Unpack, record!);
            }
            catch (ClusterException error) when (error.InnerException is null)
            {
                // A retry cuts its own blocks, so the one that was asked for seems to be lost.
                await RefuseIfRetriedAsync();
                throw;
            }
        }
    }

    /// <summary>Null if it cannot be had just now, or from a silo of an earlier build. It is worth no wait.</summary>
    internal async Task<Dictionary<string, string>?> OutlineAsync(string id, CancellationToken cancellation)
    {
        var once = patience with { Limit = TimeSpan.Zero, StoreLimit = TimeSpan.Zero };
        try
        {
            Dictionary<string, string>? outline = null;
            while (outline is null)
            {
                outline = await once.CallAsync(Run(id).OutlineAsync, cancellation);
            }

            return outline;
        }
        catch (Exception error) when (error is ClusterException or BadInputException)
        {
            return null;
        }
    }

    private static T Decode<T>(Func<byte[], T> read, byte[] record)
    {
        try
        {
            return read(record);
        }
        catch (InvalidDataException error)
        {
            throw new ClusterException(error.Message, error);
        }
    }

    private IRunGrain Run(string id) =>
        RunId.IsWellFormed(id) ? grains.GetGrain<IRunGrain>(id) : throw RunId.Unknown(id);

    private RecordTransfers Transfers(string id, Patience limit) => new(Run(id), limit, sending, fetching);

    private Action<long, long> Reporter(TransferPart part) => (done, total) => Progress?.Report(new(part, done, total));

    private async Task<RunStatus> MoveAsync(string id, RunState state, CancellationToken cancellation)
    {
        try
        {
            return await AskAsync(id, run => run.MoveToAsync(state), cancellation);
        }
        catch (ClusterException error) when (error.InnerException is not null)
        {
            // A refusal has no inner exception. Any other failure may have come after the run had obeyed.
            throw new ClusterException($"It is not known whether run {id} got the command. {error.Message}", error);
        }
    }

    private Task<T> AskAsync<T>(string id, Func<IRunGrain, Task<T>> call, CancellationToken cancellation)
    {
        var run = Run(id);
        return patience.CallAsync(() => call(run), cancellation);
    }
}
