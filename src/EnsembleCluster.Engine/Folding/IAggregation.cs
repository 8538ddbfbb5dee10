using EnsembleCluster.Engine.Stopping;

namespace EnsembleCluster.Engine.Folding;

/// <summary>A study's statistics so far. Not thread-safe. Asking for a result never changes a later one.</summary>
public interface IAggregation
{
    /// <summary>Replicates folded so far, which is also the number of the one that <see cref="Add"/> expects.</summary>
    long Folded { get; }

    long Failed { get; }

    /// <summary>Null if the study has no <c>until</c>.</summary>
    UntilProgress? Until => null;

    /// <summary>Does nothing once <see cref="Until"/> is met, since the study ends there.</summary>
    void Add(ReplicateResult result);

    Headline Headline();

    /// <summary>
    /// Writes <c>summary.json</c> a group at a time. It is marked as partial until the study has ended.
    /// </summary>
    void WriteSummary(Stream json);

    byte[] Checkpoint();
}
