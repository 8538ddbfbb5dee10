using EnsembleCluster.Grains.Dispatch;

namespace EnsembleCluster.Silo;

/// <summary>What the health probes report. It asks neither the store nor another silo.</summary>
internal sealed class SiloHealth(SiloActivity activity, ISiloStatusOracle membership)
{
    public bool IsDraining => activity.Draining;

    public bool IsReady => activity.Started && !IsDraining && membership.CurrentStatus == SiloStatus.Active;

    /// <summary>False once the cluster has given this silo up for dead: only a restart brings it back.</summary>
    public bool IsAlive => IsDraining || membership.CurrentStatus != SiloStatus.Dead;
}
