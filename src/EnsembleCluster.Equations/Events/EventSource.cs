namespace EnsembleCluster.Equations;

/// <summary>One entry of a model file's events, as text.</summary>
/// <param name="Settings">Its keys other than set. A list of times has an entry for each.</param>
internal sealed record EventSource(
    SourceText Name, IReadOnlyList<SourceEntry> Settings, IReadOnlyList<SourceEntry> Set);
