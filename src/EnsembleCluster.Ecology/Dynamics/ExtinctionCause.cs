namespace EnsembleCluster.Ecology.Dynamics;

/// <summary>The largest of a lost species' per-capita losses, each summed from its peak to its end.</summary>
public enum ExtinctionCause
{
    /// <summary>A consumer's metabolism less its intake.</summary>
    Starved,

    /// <summary>Predation, cannibalism included.</summary>
    Eaten,

    /// <summary>The growth that a producer lost to crowding.</summary>
    Outcompeted,

    Harvested,
}
