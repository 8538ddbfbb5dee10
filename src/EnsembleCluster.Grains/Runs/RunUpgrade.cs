using EnsembleCluster.Contracts;
using Microsoft.Extensions.Logging;

namespace EnsembleCluster.Grains.Runs;

/// <summary>Starts a run afresh when it was begun with earlier numerics, so that it finishes.</summary>
internal sealed class RunUpgrade(OwnedRun run, RunLeases leases, RunnerOptions options, ILogger<RunGrain> log)
{
    public string? HoldUp => IsOutdated && leases.HoldUp is not null
        ? $"It was started with engine version {run.Record.EngineVersion}, and no silo has that. Unless one "
            + $"joins within {Lease.Term.TotalSeconds} s, it is computed again with version {OwnVersion}."
        : null;

    private int OwnVersion => options.Abilities.VersionOf(run.Record.Kind);

    // A run whose blocks are all stored has only to be folded, which any later build can do.
    private bool IsOutdated => run.State == RunState.Running
        && run.Record.EngineVersion < OwnVersion
        && !run.Record.Plan.IsAllStored;

    /// <summary>During an upgrade, silos of the run's own version go on with it while any is left.</summary>
    public void StartAfreshIfDeserted()
    {
        if (leases.IsDeserted)
        {
            StartAfreshIfOutdated();
        }
    }

    public void StartAfreshIfOutdated()
    {
        if (IsOutdated)
        {
            var record = run.Record;
            var note = $"The run is computed again from its start. Engine version {record.EngineVersion} had stored "
                + $"{Wording.Count(record.Plan.Done, "replicate")}, this build solves {record.Kind} studies with "
                + $"version {OwnVersion}, and results of two versions are never mixed.";
            run.Replace(record.Afresh(OwnVersion, note));
            log.RunStartedAfresh(run.Id, note);
        }
    }
}
