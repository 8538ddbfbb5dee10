using EnsembleCluster.Studies.Running;

namespace EnsembleCluster.Contracts;

/// <summary>The statistics of a run's first <paramref name="Replicates"/> replicates.</summary>
/// <param name="Text">The text of <c>summary.json</c>.</param>
[GenerateSerializer, Immutable, Alias("run-summary")]
public sealed record RunSummary(string Text, long Replicates, long Failed, bool Partial, Headline Headline);
