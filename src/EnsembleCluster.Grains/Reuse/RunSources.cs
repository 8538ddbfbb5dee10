using EnsembleCluster.Contracts;
using EnsembleCluster.Contracts.Calls;
using EnsembleCluster.Grains.Runs;
using EnsembleCluster.Grains.Storage;

namespace EnsembleCluster.Grains.Reuse;

/// <summary>The run grain's part in taking results over: it admits the sources, and finds their blocks.</summary>
internal sealed class RunSources(OwnedRun run, RecordStore store, RunnerOptions options)
{
    private const int MostSources = 1_000;

    private readonly Dictionary<RunKey, SourceIndex> indexes = [];

    /// <summary>Whether the submission starts the run anew, from all that it has stored but its failures.</summary>
    public bool Retries(Submission submission)
    {
        // A retry that was broken off goes on, so that the same command can be given again.
        if (!submission.Reuse.RetryFailed || run.State is null or RunState.Deleting || run.Record.IsRetrying)
        {
            return false;
        }

        // A block that is stored and not yet counted may have failures too, unless the run began as a retry.
        var record = run.Record;
        var mayHaveFailures = record.Plan.Failed > 0
            || (!record.SkipsFailures && record.Plan.Open.Any(block => block.Tried));
        var version = options.Abilities.VersionOf(record.Kind);
        if (mayHaveFailures && record.EngineVersion < version && record.State == RunState.Completed)
        {
            throw new RefusalException(
                Refusal.BadInput,
                $"Run {run.Id} was computed with engine version {record.EngineVersion}, and this build has {version}, "
                + "so its failures can't be retried: results of two versions are never mixed. Compute it afresh: in "
                + "another folder, or on a cluster after `ensemble delete`.");
        }

        return mayHaveFailures && record.EngineVersion == version;
    }

    /// <summary>Reads the records of the runs that a submission names. It changes nothing.</summary>
    public async Task<IReadOnlyList<RunSource>> FindAsync(ReuseOrder order, string kind)
    {
        if (order.From.Count + (run.State is null ? 0 : run.Record.Sources.Count) > MostSources)
        {
            throw new RefusalException(Refusal.BadInput, $"A run can take results from {MostSources:N0} others.");
        }

        List<RunSource> found = [];
        foreach (var earlier in order.From.Where(one => one.Folder is not null || one.Id != run.Id))
        {
            var record = await ReadAsync(earlier);
            if (record.Kind != kind)
            {
                throw new RefusalException(
                    Refusal.BadInput, $"Run {earlier.Id} is a {record.Kind} study, and this is a {kind} study.");
            }

            found.AddRange(record.Lives()
                .Where(life => life.EngineVersion == options.Abilities.VersionOf(kind))
                .Select(life => RunSource.Of(life, earlier.Folder)));
        }

        return found;
    }

    /// <summary>Adds the sources. Earlier ones stay, except folders that this submission doesn't name again.</summary>
    public void Adopt(IReadOnlyList<RunSource> found, ReuseOrder order)
    {
        var record = run.Record;
        if (record.State == RunState.Completed)
        {
            return;
        }

        record.SkipsFailures |= order.RetryFailed;
        record.Sources.ForEach(source => source.IsRetired |= source.Folder is not null);
        foreach (var source in found)
        {
            if (record.Sources.Find(known => known.Key == source.Key) is { } known)
            {
                known.Plan = source.Plan;
                known.WhyNot = null;
                known.IsRetired = false;
                indexes.Remove(source.Key);
            }
            else
            {
                record.Sources.Add(source);
            }
        }

        run.MarkChanged();
    }

    /// <inheritdoc cref="SourceIndex.FindAsync"/>
    public Task<Stretch?> FindBlockAsync(RunKey key, long replicate)
    {
        if (run.State is null || run.Record.Sources.Find(source => source.Key == key) is not { } source)
        {
            return Task.FromResult<Stretch?>(new(0, long.MaxValue, StretchContent.Gap));
        }

        return (indexes.GetValueOrDefault(key) ?? (indexes[key] = new(source, store))).FindAsync(replicate);
    }

    private async Task<RunRecord> ReadAsync(EarlierRun earlier)
    {
        var stored = RunId.IsWellFormed(earlier.Id)
            ? await store.ReadAsync(RunKey.RecordOf(LentKeys.IdIn(earlier.Folder, earlier.Id)))
            : null;
        try
        {
            return stored is not null && RunRecord.Read(stored.Bytes) is { State: not RunState.Deleting } record
                ? record
                : throw new RefusalException(Refusal.BadInput, RunId.Unknown(earlier.Id).Message);
        }
        catch (InvalidDataException error)
        {
            throw new RefusalException(Refusal.BadInput, $"Run {earlier.Id} can't be reused. {error.Message}");
        }
    }
}
