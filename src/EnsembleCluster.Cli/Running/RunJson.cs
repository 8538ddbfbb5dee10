using System.Text.Json;
using EnsembleCluster.Cli.Cluster;
using EnsembleCluster.Contracts;
using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Reports;

namespace EnsembleCluster.Cli.Running;

/// <summary>What <c>run</c> and <c>submit</c> give <see cref="JsonOutcome"/>. Scripts depend on these fields.</summary>
internal static class RunJson
{
    private const object? Unknown = null;

    public static object Blank => new
    {
        Id = Unknown,
        Name = Unknown,
        Kind = Unknown,
        Folder = Unknown,
        Report = Unknown,
        Files = Unknown,
        Total = Unknown,
        Done = Unknown,
        Failed = Unknown,
        Failures = Unknown,
        ElapsedSeconds = Unknown,
        Headline = Unknown,
        Analysis = Unknown,
        Notes = Array.Empty<string>(),
        Warnings = Array.Empty<string>(),
        Until = Unknown,
        Reused = Unknown,
    };

    /// <param name="folder">Null if the results are not waited for.</param>
    public static void Opened(Study study, string name, string? folder) => JsonOutcome.Add(() => new
    {
        Id = RunId.Of(study.Bundle),
        Name = name,
        study.Kind,
        Folder = folder is [_, ..] ? Path.GetFullPath(folder) : null,
        Total = study.ReplicateCount,
        study.Notes,
        study.Warnings,
    });

    public static void Progressed(RunStatus status) => JsonOutcome.Add(() => new
    {
        status.Id,
        status.Total,
        status.Done,
        status.Failed,
        status.Reused,
        ElapsedSeconds = status.Elapsed.TotalSeconds,
        Until = StatusJson.Fields(status.Until),
    });

    /// <summary>For a run that is left to go on.</summary>
    public static void Submitted(RunStatus status, Study study)
    {
        JsonOutcome.Add(() => StatusJson.Fields(status));
        JsonOutcome.Add(() => new { Warnings = study.Warnings.Union(status.Headline?.Warnings ?? []) });
    }

    public static void Finished(RunOutcome outcome, Study study) =>
        JsonOutcome.Add(() => FieldsOf(outcome, study, PartsIn(outcome.Folder)));

    private static object FieldsOf(RunOutcome outcome, Study study, SummaryParts parts) => new
    {
        State = "completed",
        outcome.Error,
        Id = outcome.Manifest.RunId,
        outcome.Manifest.Name,
        Report = Path.GetFullPath(outcome.Report),
        Files = FilesIn(Path.GetFullPath(outcome.Folder), study),
        Total = outcome.Verdict.Planned,
        Done = outcome.Verdict.Replicates,
        outcome.Verdict.Failed,
        outcome.Verdict.Failures,
        Reused = outcome.Manifest.Reused ?? 0,
        outcome.Manifest.ElapsedSeconds,
        Headline = StatusJson.Fields(outcome.Headline),
        parts.Analysis,
        parts.Until,
        outcome.Verdict.Notes,
        outcome.Verdict.Warnings,
    };

    private static object FilesIn(string folder, Study study)
    {
        // { "replicates": { "csv": PATH, "parquet": PATH } }
        Dictionary<string, Dictionary<string, string>> ByName(IEnumerable<string> files) => files
            .GroupBy(file => Path.GetFileNameWithoutExtension(file))
            .ToDictionary(
                formats => formats.Key,
                formats => formats.ToDictionary(
                    file => Path.GetExtension(file)[1..], file => Path.GetFullPath(file, folder)));
        return new
        {
            Report = Path.Join(folder, ResultFolder.ReportName),
            Summary = Path.Join(folder, ResultFolder.SummaryName),
            Manifest = Path.Join(folder, RunManifest.FileName),
            Study = Path.Join(folder, StudyFolder.StudyName),
            Tables = ByName([ResultFolder.CsvName, ResultFolder.ParquetName, .. study.Recorded.FileNames]),
            Figures = ByName(ReportWriter.FiguresOf(folder)),
        };
    }

    private static SummaryParts PartsIn(string folder)
    {
        using var summary = File.OpenRead(Path.Join(folder, ResultFolder.SummaryName));
        return JsonSerializer.Deserialize<SummaryParts>(summary, Json.Compact)!;
    }

    private sealed record SummaryParts(JsonElement? Analysis, JsonElement? Until);
}
