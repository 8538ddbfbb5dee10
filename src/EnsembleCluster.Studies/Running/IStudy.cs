namespace EnsembleCluster.Studies.Running;

/// <summary>All that a runner knows of a study: numbered replicates, and a way to fold their results.</summary>
public interface IStudy
{
    string Kind { get; }

    long ReplicateCount { get; }

    /// <summary>How many consecutive replicates one grain owns. It never changes a result.</summary>
    int ReplicatesPerGrain { get; }

    /// <summary>Thread-safe, and a function of the study and the number alone.</summary>
    ReplicateResult Compute(long replicate, CancellationToken cancellation);

    IAggregation StartAggregation();

    /// <summary>Goes on from a checkpoint. Null if another build wrote it: then fold from the start.</summary>
    IAggregation? ResumeAggregation(byte[] checkpoint);
}
