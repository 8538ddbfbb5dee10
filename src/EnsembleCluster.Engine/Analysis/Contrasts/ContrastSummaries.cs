using System.Text.Json.Nodes;
using EnsembleCluster.Engine.Summaries;

namespace EnsembleCluster.Engine.Analysis.Contrasts;

/// <summary>Reads a study's contrasts from their tally.</summary>
/// <param name="describe">Gives a response's label, and what is known of its values.</param>
internal sealed class ContrastSummaries(
    Design design, ContrastPlan plan, ContrastTally tally, Func<string, (string Label, ValueRange Range)> describe)
{
    private readonly (string Label, ValueRange Range)[] described = [.. tally.Responses.Select(describe)];

    /// <summary>Every comparison of the first response, then of the second, and so on.</summary>
    public IReadOnlyList<ContrastSummary> All => new LazyList<ContrastSummary>(
        plan.Comparisons.Count * described.Length,
        place => Of(place % plan.Comparisons.Count, place / plan.Comparisons.Count));

    public ContrastSummary Of(int number, int response)
    {
        var comparison = plan.Comparisons[number];
        var key = design.Sweep.Axes[comparison.Axis].Key;
        var differences = tally.Of(number, response);
        var mean = differences.Mean;
        var (settings, value) = Split(comparison.Pairs[0].Value, key);
        var (ofBaseline, baseline) = Split(comparison.Pairs[0].Baseline, key);
        var difference = mean.Summarise(described[response].Range.OfDifference());
        return new(tally.Responses[response], key, value, baseline, settings, difference)
        {
            BaselineSettings = JsonNode.DeepEquals(settings, ofBaseline) ? null : ofBaseline,
            Label = described[response].Label,
            Paired = comparison.IsPaired,
            Pairs = mean.Count,
            Unmatched = differences.Unmatched,
            Batches = plan.IsBatched(comparison) && tally.UnitsReached > plan.Slots ? mean.Units : null,
            TTest = TestOf(mean),
        };
    }

    /// <summary>One for all the contrasts, which names the response that has lost the most pairs.</summary>
    /// <param name="responses">How many of the first responses are worth a warning.</param>
    public IEnumerable<string> Warnings(int responses)
    {
        var worst = Enumerable.Range(0, Math.Min(responses, described.Length))
            .SelectMany(_ => Enumerable.Range(0, plan.Comparisons.Count), (response, number) => (number, response))
            .Where(one => tally.Of(one.number, one.response).Unmatched > 0)
            .OrderByDescending(one => tally.Of(one.number, one.response).Unmatched)
            .Select(one => Of(one.number, one.response))
            .FirstOrDefault();
        if (worst is not null)
        {
            yield return "The contrasts leave out pairs in which one side failed or has no value: "
                + $"{worst.Unmatched:N0} of {worst.Pairs + worst.Unmatched:N0} at worst, for "
                + Wording.Printable($"{worst.Response} at {worst.Key} = {worst.Value?.ToString() ?? "null"}")
                + ". That biases a difference if those pairs are unlike the rest.";
        }
    }

    private static StudentTest TestOf(MeanTally mean)
    {
        if (mean.Error() is not var (error, freedom))
        {
            return StudentTest.Withheld;
        }

        var reach = error * Interval.Reach(freedom);
        return new(error, mean.Mean - reach, mean.Mean + reach, Tails.TwoSidedP(mean.Mean / error, freedom));
    }

    private (JsonObject Others, JsonNode? Own) Split(DesignPoint point, string key)
    {
        var others = design.SettingsOf(point, withPooled: false);
        others.Remove(key);
        return (others, design.SettingsOf(point, withPooled: true)[key]?.DeepClone());
    }
}
