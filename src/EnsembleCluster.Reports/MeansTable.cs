using EnsembleCluster.Reports.Pages;

namespace EnsembleCluster.Reports;

internal static class MeansTable
{
    private const int MostKeyFigures = 4;

    /// <summary>A group's first means as key figures, its caveats, and then a table of the means.</summary>
    public static void Write<TSettings, TSummary>(
        Page page, Group<TSettings, TSummary> group, IReadOnlyDictionary<string, Interval> byName)
    {
        var means = page.Responses.InOrder(byName).FindAll(mean => double.IsFinite(mean.Value.Value));
        if (means.Count == 0)
        {
            page.Prose("No replicate has given any a value.");
            page.Caveats(group);
            return;
        }

        page.KeyFigures(means.Take(MostKeyFigures).Select(mean =>
            (page.Words.Response(mean.Key), Format.Number(mean.Value.Value), Format.Detail(mean.Value))));
        page.Caveats(group);
        var hasLabels = means.Exists(mean => page.Words.Response(mean.Key) != mean.Key);
        page.Table(
            $"Means over {Wording.Count(group.Replicates - group.Failed, "replicate")}."
            + ResponseChoice.TableNote(means.Count),
            ["Response", "Name", "Mean", "95% interval"],
            means.Take(ResponseChoice.MostInTable).Select(mean => new[]
            {
                page.Words.Response(mean.Key),
                hasLabels ? mean.Key : Format.Unknown,
                Format.Mean(mean.Value.Labelled("")),
                Format.Interval(mean.Value.Low, mean.Value.High),
            }));
    }
}
