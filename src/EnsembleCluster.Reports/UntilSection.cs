using EnsembleCluster.Engine.Stopping;
using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Reports.Charts;
using EnsembleCluster.Reports.Pages;
using EnsembleCluster.Reports.Sweeps;

namespace EnsembleCluster.Reports;

/// <summary>How a study with <c>until</c> came to its size.</summary>
internal static class UntilSection
{
    public static void Write(Page page, Study study, StudySummary summary)
    {
        if (summary.Until is not { } until)
        {
            return;
        }

        page.Section("Stopping rule");
        page.Prose(until.Text);
        page.Prose(
            "The intervals are looked at only at sizes that are fixed in advance, so the stop doesn't depend on the "
            + "machines. The rule says nothing of the precision of the other results.");
        Figure(page, until, study.UntilPlan!.Size.Unit);

        var rows = until.Estimates is [{ Settings.Count: 0 }] ? "Response" : "Group";
        page.Table(
            until.Estimates.Count > 1 ? "The estimates at the latest look, the least precise first." : "",
            [rows, until.Contrast is null ? "Mean" : "Difference", "95% interval", "Reach"],
            until.Estimates
                .Select(one => (Estimate: one, Reach: UntilTally.ReachOf(new(one.Value, one.Low, one.High))))
                .OrderByDescending(one => double.IsNaN(one.Reach) ? double.PositiveInfinity : one.Reach)
                .Select(one => (string[])
                [
                    NameOf(page, until, one.Estimate),
                    Format.Number(one.Estimate.Value),
                    Format.Interval(one.Estimate.Low, one.Estimate.High),
                    Format.Number(one.Reach),
                ]));
    }

    /// <summary>For the methods paragraph.</summary>
    public static string Sentences(Study study, StudySummary summary, Vocabulary words)
    {
        if (summary.Until is not { } until)
        {
            return "";
        }

        var plan = study.UntilPlan!;
        var subject = until.Contrast is { } key
            ? $"{(plan.Count > 1 ? "each" : "the")} difference in {until.Response} from "
                + words.PhraseInSentence(key, SweptFactor.Text(until.Baseline))
            : $"{(plan.Count > 1 ? "each group's" : "the")} mean of {until.Response}";
        var size = plan.Size.Unit is { } unit ? $"the number of {unit}s" : $"the setting {until.Key}";
        var looks = plan.Looks.Last == 0
            ? $"once, when {size} was {Format.Count(until.Cap)}"
            : $"at sizes fixed in advance: when {size} was {Looks.FirstSize}, and each time that it had grown by a "
                + $"quarter, up to {Format.Count(until.Cap)}";
        var outcome = until.Met ? $"That was so at {Format.Count(until.Size)}. "
            : summary.Partial ? "That is not yet so. "
            : "That was never so. ";
        return $"We planned to stop when the 95% interval of {subject} reached no further than "
            + $"{Format.Short(until.Within, 10)} from its estimate, and looked {looks}. {outcome}";
    }

    private static void Figure(Page page, UntilSummary until, string? unit)
    {
        if (until.Looks.Count(look => look.Reach > 0) < 2)
        {
            return;
        }

        var widest = new Line(
            [.. until.Looks.Select(look => unit is null ? look.Replicates : (double)look.Size)],
            [.. until.Looks.Select(look => look.Reach)])
        {
            Markers = true,
            Label = until.Estimates.Count == 1 ? "The interval" : "The widest interval",
        };
        var sizes = new Axis(Format.Capital($"{unit ?? "replicate"}s")) { Log = true };
        page.Figure(
            "until",
            "How far the 95% interval reached from its estimate at each look, on its longer side.",
            new Chart(
                sizes, new("Reach of the interval") { Log = true }, widest, Rule.AtY(until.Within, "Target")));
    }

    private static string NameOf(Page page, UntilSummary until, JudgedEstimate estimate) => estimate.Settings.Count == 0
        ? until.Response
        : string.Join(", ", estimate.Settings.Select(one => page.Words.Phrase(one.Key, SweptFactor.Text(one.Value))));
}
