using EnsembleCluster.Engine.Recording;
using EnsembleCluster.Reports.Pages;
using EnsembleCluster.Reports.Sweeps;
using EnsembleCluster.Studies.Communities.Choices;
using EnsembleCluster.Studies.Models;
using EnsembleCluster.Studies.Recording;

namespace EnsembleCluster.Reports.Courses;

/// <summary>Draws each series as its median and bands over the replicates.</summary>
internal static class SeriesSection
{
    public const string Title = "Courses in time";

    private const int MostNames = 8;
    private const int MostPanels = 9;
    private const int MostSets = 6;

    public static void Write(Page page, Study study, SeriesSummary? summary)
    {
        if (summary is null)
        {
            return;
        }

        var sets = summary.Bands.GroupBy(bands => (bands.Group, bands.Case)).ToList();
        var shown = Spread.Evenly(sets.Count, MostSets).Select(place => sets[place]).ToList();
        var names = shown.SelectMany(set => set, (set, bands) => (Set: LabelOf(page, study.Design, bands), bands))
            .GroupBy(one => one.bands.Name)
            .ToList();
        page.Section(page.Sections.Contains(Title) ? "The recorded series" : Title);
        page.Prose(string.Join(' ', Remarks(summary, sets.Count, names.Count)));
        var hasUsersNames = study.RunsUsersCode || study.Definition.Settings is IRunsModel and not CommunitySettings;
        foreach (var name in names.Take(MostNames))
        {
            var figures = new SeriesFigures(name.Key, [.. name], page.Words, study.RunsUsersCode, summary.Over)
            {
                IsBiomass = name.Key == SeriesTable.Biomass && !hasUsersNames,
                IsStepped = study.Recorded.All.Any(table => table.Stepped.Contains(name.Key)),
            };
            if (figures.MemberCount > MostPanels)
            {
                page.Figure(figures.Overview());
            }

            page.Figure(figures.Largest(MostPanels));
        }
    }

    private static string LabelOf(Page page, Design design, SeriesBands bands)
    {
        string?[] parts = [page.Words.Label(design, design.Groups[bands.Group][0]), bands.Case];
        return string.Join(", ", parts.Where(part => !string.IsNullOrEmpty(part)));
    }

    private static IEnumerable<string> Remarks(SeriesSummary summary, int sets, int names)
    {
        yield return $"The bands show how much the {summary.Over} differ, and are not confidence intervals. "
            + "A median need not be the course of any one run, and cycles that are out of step cancel in it.";
        var counts = summary.Bands.SelectMany(bands => bands.Count).ToList();
        yield return counts.Min() == counts.Max()
            ? $"Each time has {Wording.Count(counts[0], "value")}."
            : $"A time has from {counts.Min():N0} to {counts.Max():N0} values, and a run with none there is left out.";
        if (summary.Bands.Any(bands => !bands.Exact))
        {
            yield return "With so many, the quantiles are estimates, good to about a percentile or two.";
        }

        if (sets > MostSets)
        {
            yield return $"The figures show {MostSets} of {sets:N0} groups.";
        }

        if (names > MostNames)
        {
            yield return $"The first {MostNames} of {names:N0} quantities are drawn.";
        }

        if (!summary.Complete)
        {
            yield return "There were too many series for all to have bands.";
        }

        yield return "A long series is drawn at some of its times only, and series.csv has every value.";
    }
}
