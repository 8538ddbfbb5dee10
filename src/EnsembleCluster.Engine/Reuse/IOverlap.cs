namespace EnsembleCluster.Engine.Reuse;

/// <summary>Gives the result that an earlier run stored under a number, or null if there is none to be had.</summary>
public delegate ReplicateResult? StoredResults(long replicate);

/// <summary>The replicates that a study has in common with an earlier one. Thread-safe.</summary>
public interface IOverlap
{
    /// <summary>What <see cref="IStudy.Compute"/> would give, from a stored result. Null if none will do.</summary>
    ReplicateResult? Take(long replicate, StoredResults stored, CancellationToken cancellation);

    /// <summary>Why results that the user's code gave on this software can't be taken here, or null.</summary>
    string? WhyNotFrom(IReadOnlyList<SoftwareVersion>? software, CancellationToken cancellation);

    /// <summary>
    /// For results of another release, whose readers may have made something else of the same files: computes a few
    /// again, and says why none can be taken if they differ.
    /// </summary>
    string? WhyNotAsRead(StoredResults stored, CancellationToken cancellation);
}
