using EnsembleCluster.Contracts;
using EnsembleCluster.Grains.Compute;
using EnsembleCluster.Grains.Runs;

namespace EnsembleCluster.Grains.Dispatch;

/// <summary>Who this silo is, and what it is doing.</summary>
internal sealed class SiloActivity(ILocalSiloDetails silo, RunnerOptions options, ComputePool pool)
{
    private readonly Lock gate = new();
    private readonly HashSet<string> coordinated = [];
    private RateMeter rate = new(Clock.Now);
    private long replicates;

    public SiloIdentity Identity { get; } = new(silo.SiloAddress, options.Name, options.Workers, options.EngineVersion);

    public bool Started { get; set; }

    public bool Draining { get; set; }

    /// <summary>Starts the rate afresh after a rest, which would otherwise count as slow work.</summary>
    public void Woken()
    {
        lock (gate)
        {
            rate = new(Clock.Now);
        }
    }

    public void Stored(int count)
    {
        lock (gate)
        {
            replicates += count;
            rate.Add(count, Clock.Now);
        }
    }

    public void SetCoordinating(string run, bool coordinating)
    {
        lock (gate)
        {
            _ = coordinating ? coordinated.Add(run) : coordinated.Remove(run);
        }
    }

    public SiloOverview Overview()
    {
        lock (gate)
        {
            return new()
            {
                Name = Identity.Name,
                Address = Identity.Address.ToParsableString(),
                State = Draining ? SiloState.Draining : SiloState.Active,
                Workers = pool.Workers,
                BusyWorkers = pool.Busy,
                Replicates = replicates,
                Rate = rate.PerSecond(Clock.Now),
                EngineVersion = Identity.EngineVersion,
                Coordinates = coordinated.Count > 0,
            };
        }
    }
}
