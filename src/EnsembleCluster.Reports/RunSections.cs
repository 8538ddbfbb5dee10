using System.Globalization;
using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Reports.Pages;

namespace EnsembleCluster.Reports;

/// <summary>The parts of a report that every kind of study has.</summary>
internal static class RunSections
{
    private const int MostFailingGroups = 20;
    private const int MostNotesInView = 8;
    private const int MostDataWarningsInView = 5;

    public static string Byline(StudySummary summary, RunManifest manifest) =>
        $"{manifest.Name} · {Replicates(summary.Replicates)}{(summary.Partial ? " so far" : "")} · "
        + (manifest.Finished ?? manifest.Submitted).UtcDateTime.ToString("d MMMM yyyy", CultureInfo.InvariantCulture);

    /// <summary>Each of the summary's warnings that doesn't stand beside a result already.</summary>
    public static void Warnings(Page page, Study study, StudySummary summary)
    {
        var warnings = summary.Warnings!.Where(warning => !page.HasWarned(warning)).ToList();
        var folded = warnings.Where(study.Warnings.Contains).Skip(MostDataWarningsInView).ToList();
        foreach (var warning in warnings.Except(folded))
        {
            page.Warning($"Warning: {warning}");
        }

        if (folded.Count > 0)
        {
            page.Fold(Wording.Count(folded.Count, "more warning"), () => page.List(folded));
        }
    }

    public static void Failures(Page page, Design design, SummaryFile file)
    {
        var summary = file.Summary;
        if (summary.Failed == 0)
        {
            return;
        }

        page.Section("Failures");
        page.Prose(
            "If the replicates that fail differ from the rest, leaving them out biases the results. The failure column "
            + "of replicates.csv marks each one, and ensemble replay computes it again.");
        static string[] Row(string name, long count, long of) =>
            [name, Format.Count(count), Format.Percent((double)count / of, 2)];
        if (design.Groups.Count > 1)
        {
            page.Table(
                "The groups with most failures.",
                ["Group", "Failed", "Share of the group"],
                design.Groups.Zip(file.Groups, (points, stored) => (Point: points[0], stored.Failed, stored.Replicates))
                    .Where(group => group.Failed > 0)
                    .OrderByDescending(group => group.Failed)
                    .Take(MostFailingGroups)
                    .Select(group => Row(page.Words.Label(design, group.Point), group.Failed, group.Replicates)));
        }

        page.Table(
            "",
            ["Cause", "Replicates", "Share"],
            summary.Failures.OrderByDescending(cause => cause.Value)
                .Select(cause => Row(cause.Key, cause.Value, summary.Replicates)));
    }

    public static void Notes(Page page, StudySummary summary)
    {
        if (summary.Notes.Count > 0)
        {
            page.Section("Notes");
            page.List(summary.Notes.Take(MostNotesInView));
        }

        if (summary.Notes.Count > MostNotesInView)
        {
            var rest = summary.Notes.Skip(MostNotesInView).ToList();
            page.Listing($"{Format.Count(rest.Count)} more", string.Join('\n', rest));
        }
    }

    public static void Provenance(Page page, Study study, RunManifest manifest)
    {
        page.Section("Settings and provenance");
        page.Prose("The results depend on these settings and their data alone. Run study.yaml to get them again.");
        page.Listing("study.yaml, with its defaults written out", study.Bundle.Text);
        var silos = manifest.Silos.Select(silo =>
            $"{silo.Name}: {Replicates(silo.Replicates)} on {silo.Workers} worker{(silo.Workers == 1 ? "" : "s")}");
        var reused = (manifest.ReusedFrom ?? []).Select(one => $"{Replicates(one.Replicates)} from run {one.RunId}");
        var software = manifest.Software?.Select(one => $"{one.Key} {one.Value}") ?? [];
        page.Facts(
            ("Run", manifest.RunId),
            ("Software",
                $"EnsembleCluster {manifest.ProductVersion}, engine {manifest.EngineVersion}, {manifest.Runtime}"
                + (manifest.Note is null ? "" : $". {manifest.Note}")),
            ("The script's software", string.Join("; ", software)),
            ("Submitted", Moment(manifest.Submitted)),
            ("Finished", manifest.Finished is { } finished ? Moment(finished) : ""),
            ("Running time", Format.Duration(TimeSpan.FromSeconds(manifest.ElapsedSeconds))),
            ("Silos", string.Join('\n', silos.Concat(manifest.Notices ?? []))),
            ("Reused", string.Join('\n', reused)),
            ("Study's SHA-256", manifest.StudySha256));
        if (manifest.Data.Count > 0)
        {
            page.Table("The data that the study read.", ["File", "Bytes", "SHA-256"], manifest.Data.Select(
                file => (string[])[file.Name, Format.Count(file.Bytes), file.Sha256]));
        }
    }

    private static string Replicates(long count) => Wording.Count(count, "replicate");

    private static string Moment(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss 'UTC'", CultureInfo.InvariantCulture);
}
