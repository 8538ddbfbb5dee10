using System.Text;
using System.Text.RegularExpressions;
using EnsembleCluster.Engine.Output;
using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Reports.Analysis;
using EnsembleCluster.Reports.Courses;
using EnsembleCluster.Reports.Drawing;
using EnsembleCluster.Reports.Methods;
using EnsembleCluster.Reports.Models;
using EnsembleCluster.Reports.Pages;
using EnsembleCluster.Reports.Sweeps;
using EnsembleCluster.Reports.Webs;
using static EnsembleCluster.Reports.ResultFolder;

namespace EnsembleCluster.Reports;

public static partial class ReportWriter
{
    /// <summary>
    /// Writes one self-contained <c>report.html</c>, and each figure as PDF, SVG, PNG and CSV in <c>figures/</c>.
    /// </summary>
    /// <param name="summaryJson">A stream that can seek.</param>
    public static void Write(string folder, Study study, Stream summaryJson, RunManifest manifest)
    {
        var files = Render(study, summaryJson, manifest);
        var report = Path.Join(folder, ReportName);

        // A partial run's report may have had other figures. Whatever else is in the folder is the user's.
        string[] stale = [.. FiguresOf(folder).Except(files.Keys)];

        // Each file waits for the disk, and several can wait at once. The report comes last, as it links to the rest.
        Task.WhenAll(files.Where(file => file.Key != ReportName)
            .Select(file => Task.Run(() => AtomicFile.Write(Path.Join(folder, file.Key), file.Value))))
            .GetAwaiter().GetResult();
        AtomicFile.Write(report, files[ReportName]);

        foreach (var name in stale.Where(name => File.Exists(Path.Join(folder, name))))
        {
            File.Delete(Path.Join(folder, name));
        }
    }

    /// <summary>The same files in memory, by their paths in the folder.</summary>
    public static IReadOnlyDictionary<string, byte[]> Render(Study study, Stream summaryJson, RunManifest manifest)
    {
        var kind = KindReport.For(study.Kind);
        var summaryFile = SummaryFile.Open(summaryJson).WithCaveats(study);
        var summary = summaryFile.Summary;
        var page = Page.Of(study);
        page.Prose(kind.Introduction);
        WebSection.Write(page, study);
        SobolSection.Write(page, summary);
        AnalysisSection.Write(page, study, summary);
        kind.Write(page, study.Design, summaryFile);
        SeriesSection.Write(page, study, summary.Series);
        UntilSection.Write(page, study, summary);
        AccuracySection.Write(page, summary);
        MethodsSection.Write(page, study, summary, manifest);
        ModelSection.Write(page, study);
        RunSections.Failures(page, study.Design, summaryFile);
        RunSections.Notes(page, summary);
        RunSections.Provenance(page, study, manifest);
        page.AtTop(() => RunSections.Warnings(page, study, summary));

        DrawnFigure[] figures = [.. page.Figures.AsParallel().AsOrdered().Select(DrawnFigure.Of)];
        var html = Document.Of(kind.Title, RunSections.Byline(summary, manifest), page, figures);
        return figures.SelectMany(figure => figure.Files)
            .Append((Path: ReportName, Bytes: Encoding.UTF8.GetBytes(html)))
            .ToDictionary(file => file.Path, file => file.Bytes);
    }

    /// <summary>The files that the folder's report links to, by their paths in the folder.</summary>
    internal static IEnumerable<string> FiguresOf(string folder)
    {
        var report = Path.Join(folder, ReportName);
        return File.Exists(report) ? FigureLink().Matches(File.ReadAllText(report)).Select(link => link.Value) : [];
    }

    [GeneratedRegex(@"(?<=<a href="")figures/[a-z0-9-]+\.(?:pdf|svg|png|csv)(?="">)")]
    private static partial Regex FigureLink();
}
