using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Reports.Analysis;
using EnsembleCluster.Reports.Pages;
using EnsembleCluster.Reports.Sweeps;

namespace EnsembleCluster.Reports.Methods;

/// <summary>A paragraph for a paper's methods, written from the settings, with its sources.</summary>
internal static class MethodsSection
{
    private const int MostListed = 8;

    public static void Write(Page page, Study study, StudySummary summary, RunManifest manifest)
    {
        HashSet<Source> cited = [];
        StudySettings[] points = [.. study.Design.Points.Select(point => summary.Until is { Met: true } until
            ? study.UntilPlan!.SettingsAt(until.Looks.Count - 1, point)
            : point.Settings)];
        var account = new Account<StudySettings>(points, cited, study.Design);
        var failures = summary.Failed > 0 ? $", of which {Format.Count(summary.Failed)} failed and were left out" : "";
        page.Section("Methods");
        page.Prose("This paragraph is written from the study's settings, for you to check and adapt.");
        page.Callout(
            KindReport.For(study.Kind).MethodsOf(account)
            + Sweep(summary.Sweep, page.Words)
            + UntilSection.Sentences(study, summary, page.Words)
            + SobolSection.Sentences(summary.Sweep, account)
            + AnalysisSection.Sentences(summary.Analysis, page.Words)
            + AccuracySection.Sentences(summary)
            + $"The results rest on {Wording.Count(summary.Replicates, "replicate")}{failures}. They were computed "
            + $"with EnsembleCluster {manifest.ProductVersion} from the seed {account.Either(s => $"{s.Seed}")}.");
        if (cited.Count > 0)
        {
            page.List(cited.Select(source => $"{source.Authors} ({source.Year}). {source.Reference}")
                .Order(StringComparer.Ordinal));
        }
    }

    private static string Sweep(SweepSummary? sweep, Vocabulary words)
    {
        if (sweep is not { Points.Count: > 1 })
        {
            return "";
        }

        var varied = SweptFactor.AllOf(sweep, words).Where(factor => factor.Levels > 1).Select(Values).ToList();
        var pooled = sweep.Keys.Where(key => key.Pooled).Select(key => words.For(key.Key).BriefInSentence).ToList();
        var how = sweep.Keys.Any(key => key.Part == SweepPart.Sample) ? "a sample of " : "";
        return (varied.Count > 0
                ? $"We varied {Format.Joined(varied)}, in {how}{Format.Count(sweep.Points.Count)} design points. "
                : "")
            + (sweep.Keys.Any(key => key.Part == SweepPart.Table) ? "A table gave their combinations. " : "")
            + (pooled.Count > 0 ? $"The main analysis pooled the results over {Format.Joined(pooled)}. " : "");
    }

    private static string Values(SweptFactor factor)
    {
        var values = factor switch
        {
            { Levels: <= MostListed, IsNumeric: true } when !factor.Name.Contains(',') => Format.Joined(factor.Labels),
            { Levels: <= MostListed } => string.Join("; ", factor.Labels),
            { IsNumeric: true } => $"{factor.Levels:N0} values from {factor.Labels[0]} to {factor.Labels[^1]}",
            _ => $"{factor.Levels:N0} values",
        };
        var unit = factor is { IsNumeric: true, Unit: [_, ..] and not Terms.ModelUnits } ? $" {factor.Unit}" : "";
        return $"{(factor.Axis.Label.Length > 0 ? factor.Title : "one setting at a time")} ({values}{unit})";
    }
}
