namespace EnsembleCluster.Studies.Running;

/// <summary>A study's statistics so far. Not thread-safe. Asking for a result never changes a later one.</summary>
public interface IAggregation
{
    /// <summary>Replicates folded so far, which is also the number of the one that <see cref="Add"/> expects.</summary>
    long Folded { get; }

    long Failed { get; }

    void Add(ReplicateResult result);

    Headline Headline();

    /// <summary>The text of <c>summary.json</c>, marked as partial until every replicate is folded.</summary>
    string Summarise();

    byte[] Checkpoint();
}
