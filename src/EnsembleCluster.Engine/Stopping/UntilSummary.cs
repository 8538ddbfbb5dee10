using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace EnsembleCluster.Engine.Stopping;

/// <summary>The <c>until</c> of <c>summary.json</c>, as of the latest look.</summary>
internal sealed record UntilSummary
{
    public required bool Met { get; init; }

    public required string Response { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Contrast { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public JsonNode? Baseline { get; init; }

    public required double Within { get; init; }

    /// <inheritdoc cref="UntilProgress.Reach"/>
    public required double Reach { get; init; }

    /// <summary>The setting that the three sizes below are values of.</summary>
    public required string Key { get; init; }

    /// <summary>It is 0 before the first look.</summary>
    public required int Size { get; init; }

    public required int Cap { get; init; }

    /// <summary>A cap that should do. Null if the target is met, or nothing tells.</summary>
    public required long? Needed { get; init; }

    /// <inheritdoc cref="UntilProgress.InWords"/>
    public required string Text { get; init; }

    public required IReadOnlyList<Look> Looks { get; init; }

    /// <summary>One for each group or contrast. Empty where the summary lists no groups.</summary>
    public required IReadOnlyList<JudgedEstimate> Estimates { get; init; }
}

/// <param name="Reach">That of the widest interval, or NaN if any is withheld.</param>
internal sealed record Look(int Size, long Replicates, double Reach);

/// <param name="Settings">The swept values of the group, or of the side that the baseline is taken from.</param>
internal sealed record JudgedEstimate(JsonObject Settings, double Value, double Low, double High);
