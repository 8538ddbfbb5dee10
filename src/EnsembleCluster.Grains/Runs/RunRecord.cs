using EnsembleCluster.Contracts;
using EnsembleCluster.Grains.Aggregation;
using EnsembleCluster.Grains.Reuse;
using EnsembleCluster.Grains.Storage;

namespace EnsembleCluster.Grains.Runs;

/// <summary>All that is stored of a run but its study, its blocks and its statistics.</summary>
internal sealed partial class RunRecord
{
    private const int MostNotices = 20;

    private readonly SiloCredits credits = new();

    public required RunKey Key { get; init; }

    public required string Name { get; init; }

    public required string Kind { get; init; }

    public required int EngineVersion { get; init; }

    public string TraceParent { get; set; } = "";

    public int ReplicatesPerGrain { get; set; } = 1;

    public required BlockPlan Plan { get; init; }

    public required DateTimeOffset Submitted { get; init; }

    public RunState State { get; set; }

    public string? Error { get; set; }

    public DateTimeOffset? Finished { get; set; }

    public TimeSpan Elapsed { get; set; }

    public Headline? Headline { get; set; }

    /// <inheritdoc cref="IStudy.Needs"/>
    public string? Needs { get; set; }

    /// <summary>Why the run was computed again, if it was.</summary>
    public string? Note { get; private set; }

    /// <inheritdoc cref="Vetting.ProvenReplicate"/>
    public long? ProvenReplicate { get; set; }

    /// <inheritdoc cref="RunStatus.Notices"/>
    public string[] Notices { get; private set; } = [];

    /// <summary>The run as it was before a retry or a later engine version, until those blocks are erased.</summary>
    public RunRecord? Earlier { get; set; }

    /// <inheritdoc cref="RunStatus.Analysis"/>
    public string Analysis { get; set; } = "";

    /// <summary>How often the analysis has been changed.</summary>
    public int Revision { get; set; }

    /// <summary>The revisions before this one have had their statistics tidied away.</summary>
    public int Tidied { get; set; }

    /// <summary>The product version that read the study's data for its first results, if that was recorded.</summary>
    public string? Release { get; set; }

    /// <inheritdoc cref="RunStatus.Attempt"/>
    public int Attempt { get; private set; } = 1;

    public List<RunSource> Sources { get; } = [];

    /// <summary>Whether the failures that its sources have are computed again.</summary>
    public bool SkipsFailures { get; set; }

    /// <summary>Whether it still needs the blocks of its <see cref="Earlier"/> life.</summary>
    public bool IsRetrying => !Plan.IsAllStored && Sources.Exists(source => source.Key.Id == Key.Id);

    /// <inheritdoc cref="FoldOrder.Statistics"/>
    public RunKey Statistics => Key.Revised(Revision);

    /// <summary>The same run from its start, with none of its results.</summary>
    public RunRecord Afresh(int engineVersion, string? note) => Anew(Key.Under(engineVersion), engineVersion, note);

    /// <summary>The same run from its start, which takes over all that this has but its failures.</summary>
    public RunRecord Retried()
    {
        var retry = Anew(Key.Retried(), EngineVersion, Note);
        retry.Attempt++;
        retry.Release = Release;
        retry.Elapsed = Elapsed;
        retry.ProvenReplicate = ProvenReplicate;
        retry.SkipsFailures = true;
        retry.Sources.Add(RunSource.Of(this, folder: null));
        if (!Plan.IsAllStored)
        {
            retry.Sources.AddRange(Sources.Select(source => source.Untouched()));
        }

        return retry;
    }

    /// <summary>The records whose blocks hold its results: this one, and during a retry the one before it.</summary>
    public IEnumerable<RunRecord> Lives() => IsRetrying && Earlier is not null ? [this, Earlier] : [this];

    /// <summary>Counts a stored block toward the silo that computed it, and the sources that it took from.</summary>
    public void Credit(SiloIdentity silo, BlockReport report)
    {
        foreach (var (source, taken) in Sources.Zip(report.Taken))
        {
            source.Taken += taken;
        }

        foreach (var (place, whyNot) in report.Refusals ?? [])
        {
            if (Sources.ElementAtOrDefault(place) is { IsRetired: false } source)
            {
                source.WhyNot ??= whyNot;
            }
        }

        if (report.Computed > 0)
        {
            credits.Add(silo.Name, silo.Workers, report.Computed);
        }
    }

    /// <summary>Takes in what a look found. False if it is no news, as when the blocks are folded again.</summary>
    public bool Follow(FoldProgress fold)
    {
        if (fold.Until is null || !Plan.Follow(fold.Until, fold.Failed))
        {
            return false;
        }

        // What was stored past the stop is no part of the run.
        if (fold.Until.Met)
        {
            foreach (var (place, source) in Sources.Index())
            {
                source.Taken = fold.Taken.ElementAtOrDefault(place);
            }

            credits.ScaleTo(Plan.Done - fold.Taken.Sum());
        }

        return true;
    }

    public void AddNotice(string notice) => Notices = [.. Notices.Union([notice]).TakeLast(MostNotices)];

    public RunStatus ToStatus(double rate, string? holdUp) => new()
    {
        Id = Key.Id,
        Name = Name,
        Kind = Kind,
        State = State,
        Total = Plan.End,
        Done = Plan.Done,
        Failed = Plan.Failed,
        Rate = rate,
        TimeLeft = rate > 0 ? TimeSpan.FromSeconds(Math.Min(Plan.Left / rate, int.MaxValue)) : null,
        Headline = Headline,
        Error = Error ?? holdUp,
        Submitted = Submitted,
        Finished = Finished,
        Elapsed = Elapsed,
        EngineVersion = EngineVersion,
        Note = Note,
        Notices = Notices,
        Analysis = Analysis,
        Until = Plan.Until,
        Attempt = Attempt,
        ReusedFrom = RunSource.ToStatus(Sources),
        Slowest = Plan.Open.Select(block => block.Slow).MaxBy(slow => slow?.Elapsed),
        Silos = credits.Shares(),
    };

    private RunRecord Anew(RunKey key, int engineVersion, string? note) => new()
    {
        Key = key,
        Name = Name,
        Kind = Kind,
        EngineVersion = engineVersion,
        TraceParent = TraceParent,
        ReplicatesPerGrain = ReplicatesPerGrain,
        Plan = Plan.Afresh(),
        Submitted = Submitted,
        State = State,
        Needs = Needs,
        Analysis = Analysis,
        Note = note,
        Earlier = this,
        Release = Versions.Product,
        Attempt = Attempt,
    };
}
