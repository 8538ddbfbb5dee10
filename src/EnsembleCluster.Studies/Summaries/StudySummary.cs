using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace EnsembleCluster.Studies.Summaries;

/// <summary><c>summary.json</c>. It depends on the study and its seed alone: no time or host appears in it.</summary>
/// <param name="Replicates">Those summarised, the failed ones included.</param>
/// <param name="Planned">Those that the whole study has.</param>
/// <param name="Failures">Failed replicates by cause.</param>
/// <param name="Notes">How the data was read, and warnings.</param>
internal sealed record StudySummary(
    int Format,
    string Kind,
    long Replicates,
    long Failed,
    long Planned,
    bool Partial,
    IReadOnlyDictionary<string, long> Failures,
    IReadOnlyList<string> Notes,
    IReadOnlyList<GroupSummary> Groups,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] SweepSummary? Sweep)
{
    public static StudySummary Parse(string text) => JsonSerializer.Deserialize<StudySummary>(text, Json.Indented)!;
}

internal sealed record GroupSummary
{
    /// <summary>The swept values that its points share, by dotted key.</summary>
    public required JsonObject Settings { get; init; }

    public required long Replicates { get; init; }

    public required long Failed { get; init; }

    /// <summary>The kind's own fields.</summary>
    [JsonExtensionData]
    public Dictionary<string, JsonElement> Results { get; set; } = [];

    public static GroupSummary Of(JsonObject settings, long replicates, long failed, object results) => new()
    {
        Settings = settings,
        Replicates = replicates,
        Failed = failed,
        Results = JsonSerializer.SerializeToElement(results, Json.Compact).EnumerateObject()
            .ToDictionary(field => field.Name is "settings" or "replicates" or "failed"
                ? throw new InvalidOperationException(
                    $"{results.GetType().Name} has a field that every group has: {field.Name}.")
                : field.Name, field => field.Value),
    };

    public TSummary As<TSummary>() =>
        JsonSerializer.SerializeToElement(Results, Json.Compact).Deserialize<TSummary>(Json.Compact)!;
}
