using EnsembleCluster.Contracts;
using EnsembleCluster.Grains.Compute;
using EnsembleCluster.Grains.Runs;
using EnsembleCluster.Grains.Storage;

namespace EnsembleCluster.Grains.Dispatch;

/// <summary>Who this silo is, and what it is doing.</summary>
internal sealed class SiloActivity(
    ILocalSiloDetails silo,
    RunnerOptions options,
    ComputePool pool,
    StoreHealth store,
    SiloJournal journal,
    TimeProvider clock)
{
    private readonly Lock gate = new();
    private readonly HashSet<string> coordinated = [];
    private readonly ProcessorMeter processor = new(clock);
    private RateMeter rate = new(clock.Now());
    private long replicates;
    private StoreAccess access;

    private enum StoreAccess
    {
        Working,
        Failing,
        StandingAside,
    }

    public SiloIdentity Identity { get; } =
        new(silo.SiloAddress, options.Name, options.Workers, options.Abilities.HighestVersion)
        {
            Abilities = options.Abilities,
            Machine = Environment.MachineName,
        };

    public bool Started { get; set; }

    public bool Draining { get; set; }

    /// <summary>The names of the silos that do not answer this one.</summary>
    public IReadOnlyList<string> Unreached { get; set; } = [];

    /// <summary>Starts the rate afresh after a rest, which would otherwise count as slow work.</summary>
    public void Woken()
    {
        lock (gate)
        {
            rate = new(clock.Now());
        }
    }

    public void Stored(long count)
    {
        lock (gate)
        {
            replicates += count;
            rate.Add(count, clock.Now());
        }
    }

    public void SetCoordinating(string run, bool coordinating)
    {
        lock (gate)
        {
            if (!coordinating)
            {
                coordinated.Remove(run);
            }
            else if (coordinated.Add(run))
            {
                journal.Add(EventKind.Run, $"It coordinates run {run}.");
            }
        }
    }

    public SiloOverview Overview()
    {
        lock (gate)
        {
            var problem = NoteStore();
            return new()
            {
                Name = Identity.Name,
                Address = Identity.Address.ToParsableString(),
                State = Draining ? SiloState.Draining : SiloState.Active,
                Workers = pool.Workers,
                BusyWorkers = pool.Busy,
                Replicates = replicates,
                Rate = rate.PerSecond(clock.Now()),
                EngineVersion = Identity.EngineVersion,
                Coordinates = coordinated.Count > 0,
                CoordinatedRuns = coordinated.ToArray(),
                Cpu = processor.Cores(),
                Memory = Environment.WorkingSet,
                StoreProblem = problem,
                StandsAside = access == StoreAccess.StandingAside,
                Unreached = Unreached.ToArray(),
                Events = journal.Recent(),
            };
        }
    }

    /// <summary>Gives this silo's problem with the store, and notes any change in the journal.</summary>
    private string? NoteStore()
    {
        var (now, problem) = store.Cause switch
        {
            null => (StoreAccess.Working, null),
            var cause when store.StandsAside =>
                (StoreAccess.StandingAside, $"Cannot use the store, and leaves its work to those that can. {cause}"),
            var cause => (StoreAccess.Failing, $"Cannot use the store. {cause}"),
        };
        if (now != access)
        {
            access = now;
            journal.Add(
                problem is null ? EventKind.Recovered : EventKind.StoreTrouble, problem ?? "It has the store again.");
        }

        return problem;
    }
}
