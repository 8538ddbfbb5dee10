using EnsembleCluster.Engine.Reuse;
using EnsembleCluster.Engine.Stopping;

namespace EnsembleCluster.PacedSilo;

internal sealed class PacedStudy(IStudy study, TimeSpan pace, string? untilFile) : IStudy
{
    public string Kind => study.Kind;

    public string? Needs => study.Needs;

    public long ReplicateCount => study.ReplicateCount;

    public UntilProgress? Until => study.Until;

    public int ReplicatesPerGrain => study.ReplicatesPerGrain;

    public IReadOnlyList<long> Trial => study.Trial;

    public ReplicateResult Compute(long replicate, CancellationToken cancellation)
    {
        if (!File.Exists(untilFile))
        {
            Thread.Sleep(pace);
        }

        return study.Compute(replicate, cancellation);
    }

    public void Rest() => study.Rest();

    public IStudy Analysed(string analysis) => study.Analysed(analysis);

    public IOverlap? OverlapWith(StudyBundle earlier) => study.OverlapWith(earlier);

    public IAggregation StartAggregation() => study.StartAggregation();

    public IAggregation? ResumeAggregation(byte[] checkpoint) => study.ResumeAggregation(checkpoint);
}
