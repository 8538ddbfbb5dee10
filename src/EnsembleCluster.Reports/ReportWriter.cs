using System.Text;
using System.Text.RegularExpressions;
using EnsembleCluster.Formats.Output;
using EnsembleCluster.Reports.Drawing;
using EnsembleCluster.Reports.Pages;
using EnsembleCluster.Studies.Running;
using EnsembleCluster.Studies.Summaries;
using static EnsembleCluster.Reports.ResultFolder;

namespace EnsembleCluster.Reports;

public static partial class ReportWriter
{
    /// <summary>
    /// Writes one self-contained <c>report.html</c>, and each figure as SVG and PNG in <c>figures/</c>.
    /// </summary>
    public static void Write(string folder, Study study, string summaryJson, RunManifest manifest)
    {
        var files = Render(study, summaryJson, manifest);
        var report = Path.Join(folder, ReportName);

        // A partial run's report may have had other figures. Whatever else is in the folder is the user's.
        string[] stale = File.Exists(report)
            ? [.. FigureLink().Matches(File.ReadAllText(report)).Select(link => link.Value).Except(files.Keys)]
            : [];
        foreach (var (name, bytes) in files.OrderBy(file => file.Key == ReportName))
        {
            AtomicFile.Write(Path.Join(folder, name), bytes);
        }

        foreach (var name in stale.Where(name => File.Exists(Path.Join(folder, name))))
        {
            File.Delete(Path.Join(folder, name));
        }
    }

    /// <summary>The same files in memory, by their paths in the folder.</summary>
    public static IReadOnlyDictionary<string, byte[]> Render(Study study, string summaryJson, RunManifest manifest)
    {
        var (kind, summary, page) = (KindReport.For(study.Kind), StudySummary.Parse(summaryJson), new Page());
        RunSections.Cautions(page, summary);
        page.Prose(kind.Introduction);
        kind.Write(page, study.Design, summary);
        RunSections.Failures(page, summary);
        RunSections.Notes(page, summary);
        RunSections.Provenance(page, study, manifest);

        DrawnFigure[] figures = [.. page.Figures.AsParallel().AsOrdered().Select(DrawnFigure.Of)];
        var html = Document.Of(kind.Title, RunSections.Byline(summary, manifest), page, figures);
        return figures.SelectMany(figure => figure.Files)
            .Append((Path: ReportName, Bytes: Encoding.UTF8.GetBytes(html)))
            .ToDictionary(file => file.Path, file => file.Bytes);
    }

    [GeneratedRegex(@"(?<=<a href="")figures/[a-z0-9-]+\.(?:svg|png)(?="">)")]
    private static partial Regex FigureLink();
}
