using EnsembleCluster.Engine.Recording;
using EnsembleCluster.Engine.Reuse;
using EnsembleCluster.Engine.Stopping;

namespace EnsembleCluster.Engine.Replicates;

/// <summary>All that a runner knows of a study: numbered replicates, and a way to fold their results.</summary>
public interface IStudy
{
    string Kind { get; }

    /// <summary>What a silo must be able to run for this study, such as "R scripts". Null for most.</summary>
    string? Needs => null;

    long ReplicateCount { get; }

    /// <summary>Its target before any look, if it may end short of <see cref="ReplicateCount"/>.</summary>
    UntilProgress? Until => null;

    /// <summary>How many consecutive replicates one grain owns. It never changes a result.</summary>
    int ReplicatesPerGrain { get; }

    /// <summary>Replicates from all over the design. A machine on which they all fail is given no others.</summary>
    IReadOnlyList<long> Trial => [];

    /// <summary>Thread-safe, and a function of the study and the number alone.</summary>
    ReplicateResult Compute(long replicate, CancellationToken cancellation);

    /// <summary>How many replicates it would like to be given at once in <see cref="ComputeTogether"/>.</summary>
    int ReplicatesTogether => 1;

    /// <summary>Whether a replicate may be given to <see cref="ComputeTogether"/>.</summary>
    bool MayJoinOthers(long replicate) => false;

    /// <summary>About the most numbers and labels that a replicate's sheets may have.</summary>
    long SizeOfSheets(long replicate) => 0;

    /// <summary>
    /// Thread-safe. Sets each replicate's values as soon as it ends, to the very bits of <see cref="Compute"/>, and
    /// leaves null for any that must be computed alone. What is set holds even if the call is then cancelled.
    /// </summary>
    /// <param name="sheets">Has those of each replicate once the call ends. If it is empty, none are recorded.</param>
    void ComputeTogether(
        ReadOnlySpan<long> replicates,
        Span<double[]?> values,
        Span<IReadOnlyList<Sheet>?> sheets,
        CancellationToken cancellation)
    {
    }

    /// <summary>Ends the idle processes that computing has started. The study can still compute afterwards.</summary>
    void Rest()
    {
    }

    /// <summary>The same study for folding under another <see cref="StudyBundle.Analysis"/>.</summary>
    IStudy Analysed(string analysis) => this;

    /// <summary>What it has in common with an earlier study of its kind. Null if it takes no results over.</summary>
    IOverlap? OverlapWith(StudyBundle earlier) => null;

    IAggregation StartAggregation();

    /// <summary>Goes on from a checkpoint. Null if another build wrote it: then fold from the start.</summary>
    IAggregation? ResumeAggregation(byte[] checkpoint);
}
