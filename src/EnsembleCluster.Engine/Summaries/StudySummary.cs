using System.Text.Json;
using System.Text.Json.Serialization;
using EnsembleCluster.Engine.Analysis;
using EnsembleCluster.Engine.Checking;
using EnsembleCluster.Engine.Recording;
using EnsembleCluster.Engine.Stopping;

namespace EnsembleCluster.Engine.Summaries;

/// <summary><c>summary.json</c>. It depends on the study and its seed alone: no time or host appears in it.</summary>
internal sealed record StudySummary
{
    private static readonly JsonSerializerOptions Writing = new(Json.Indented) { Converters = { new GroupWriter() } };

    public required int Format { get; init; }

    public required string Kind { get; init; }

    /// <summary>Those summarised, the failed ones included.</summary>
    public required long Replicates { get; init; }

    public required long Failed { get; init; }

    /// <summary>The replicates that the whole study has. Once <c>until</c> is met, those that it took.</summary>
    public required long Planned { get; init; }

    public required bool Partial { get; init; }

    /// <summary>Failed replicates by cause.</summary>
    public required IReadOnlyDictionary<string, long> Failures { get; init; }

    /// <summary>How the data was read.</summary>
    public required IReadOnlyList<string> Notes { get; init; }

    /// <summary>Whatever may make the results wrong. A summary from version 1.0 has no such list.</summary>
    public IReadOnlyList<string>? Warnings { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public UntilSummary? Until { get; init; }

    /// <summary>Null if the study solves no equations, or in a summary from before the check.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public AccuracySummary? Accuracy { get; init; }

    /// <summary>The names of the outputs that the user's code gave, in the order of their columns.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Outputs { get; init; }

    /// <summary>Null if the study asks for none, and its sweep gives none unasked.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public AnalysisSummary? Analysis { get; init; }

    /// <summary>
    /// Made one at a time as they are written. The setter is not public, so reading passes over them:
    /// <see cref="SummaryFile"/> gives them one at a time too.
    /// </summary>
    public IEnumerable<GroupSummary> Groups { get; internal init; } = [];

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SweepSummary? Sweep { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SeriesSummary? Series { get; init; }

    /// <summary>
    /// What <see cref="Warnings"/> says of the results, for each group in its own figures. Null in a summary from a
    /// release whose reports worked these out.
    /// </summary>
    public IReadOnlyList<PlacedCaveat>? Caveats { get; init; }

    public void WriteTo(Stream json)
    {
        JsonSerializer.Serialize(json, this, Writing);
        json.WriteByte((byte)'\n');
    }
}
