using System.ComponentModel;

namespace EnsembleCluster.Studies.Settings;

/// <summary>
/// The keys that every study has. A kind adds its own as init-only properties with the paper's values as defaults:
/// numbers, booleans, strings, enums, <see cref="DataPath"/>, <c>IReadOnlyList</c> of any of these, and nested records.
/// Reading, checking, sweeping, <c>study.yaml</c> and the JSON Schema all follow from those types and their attributes.
/// </summary>
internal abstract record StudySettings
{
    [Description("Every random draw follows from this number.")]
    public long Seed { get; init; } = 2010;

    [Description("Consecutive replicates that one grain owns. Raise it when a replicate takes microseconds.")]
    [Within(1, 100_000)]
    public int ReplicatesPerGrain { get; init; } = 1;
}
