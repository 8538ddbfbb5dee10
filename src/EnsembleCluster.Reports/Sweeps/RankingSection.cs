using EnsembleCluster.Reports.Charts;
using EnsembleCluster.Reports.Pages;
using EnsembleCluster.Studies.Running;
using EnsembleCluster.Studies.Summaries;

namespace EnsembleCluster.Reports.Sweeps;

/// <summary>Which settings of a sampled design matter.</summary>
internal static class RankingSection
{
    public static void Write(
        Page page, List<SweptResponse> responses, IReadOnlyDictionary<string, IReadOnlyList<Importance>> importance)
    {
        page.Subsection("Which settings matter");
        var ranked = responses.Select(one => (one.Label, Ranking: importance[one.Name])).Where(one => one.Ranking.Count > 0).ToList();
        if (ranked is not [var (label, ranking), ..])
        {
            page.Prose("There is no ranking: it needs 8 or more design points with results, and a response that varies.");
            return;
        }

        page.Prose(
            "A setting's main effect is the share of the variance between design points that it explains alone. What "
            + "the main effects leave is due to settings acting together, and to noise. The partial rank correlation "
            + "gives the direction of a steady effect, from −1 to 1, with the other settings allowed for.");
        page.Table(
            $"The settings by their effect on the first response: {label}.",
            ["Rank", "Setting", "Main effect", "Partial rank correlation"],
            ranking.Select((one, place) => (string[])
                [Format.Count(place + 1), one.Key, Format.Percent(one.MainEffect, 0), Format.Fixed(one.RankCorrelation, 2)]));
        page.Figure(new Figure(
            "sweep-ranking",
            "The main effect of each setting on each response.",
            [.. ranked.Select(response => Bars(response.Ranking) with { Title = response.Label })])
        { Columns = 2 });
        page.Subsection("Responses against settings");
    }

    private static Chart Bars(IReadOnlyList<Importance> ranking) => Chart.BarsOf(
        new("Variance explained (%)") { Min = 0, Max = 100 },
        new Series(null, [.. ranking.Select(one => new Estimate(one.Key, 100 * one.MainEffect))]));
}
