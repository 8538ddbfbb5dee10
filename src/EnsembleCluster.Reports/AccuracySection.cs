using EnsembleCluster.Engine.Checking;
using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Reports.Pages;

namespace EnsembleCluster.Reports;

/// <summary>What came of solving some of the replicates a second time.</summary>
internal static class AccuracySection
{
    public static void Write(Page page, StudySummary summary)
    {
        if (summary.Accuracy is not { } accuracy)
        {
            return;
        }

        page.Section("Check of accuracy");
        page.Prose(accuracy.Checked + accuracy.Unfinished == 0
            ? $"No replicate {(summary.Partial ? "has yet been" : "was")} solved a second time."
            : Sentences(summary));
        if (accuracy.WhyUnfinished is { } why)
        {
            page.Prose($"The first that it gave up on ended so: {why}");
        }

        if (accuracy.Checked == 0)
        {
            return;
        }

        var cause = accuracy.Noisy
            ? "Under noise a finer step changes every run a little, and a sensitive run a lot. That matters only if "
                + "the differences point one way and would move"
            : "It is put down to chaos if a change of a millionth in the start does about as much. A difference "
                + "matters if it would move";
        page.Fold("The differences in each response", () => page.Table(
            $"Two values differ if they are more than 0.5% apart, and not both next to 0. {cause} a reported value by "
            + "about 2%, or by less where its interval is narrow.",
            [
                "Response", "Compared", accuracy.Noisy ? "Differ by the step" : "Differ by error", "Differ by chaos",
                "Largest difference", "Matters",
            ],
            accuracy.Responses.Select(response => Row(response.Key, response.Value))));
    }

    /// <summary>For the methods paragraph too. Empty if nothing was solved again.</summary>
    public static string Sentences(StudySummary summary)
    {
        if (summary.Accuracy is not { } accuracy || accuracy.Checked + accuracy.Unfinished == 0)
        {
            return "";
        }

        var tried = accuracy.Checked + accuracy.Unfinished;
        var which = tried < summary.Replicates ? $"{Format.Count(tried)} of the replicates, spread over the design,"
            : tried == 1 ? "the one replicate"
            : $"all {Format.Count(tried)} replicates";
        var unfinished = accuracy.Unfinished == 0 ? ""
            : accuracy.Checked == 0 ? "That solve could not be finished, so nothing was checked. "
            : $"That solve could not be finished for {Format.Count(accuracy.Unfinished)} of them, which leaves "
                + $"{Format.Count(accuracy.Checked)} checked. ";
        return $"As a check, we solved {which} a second time, {accuracy.Method}. {unfinished}{Findings(accuracy)}";
    }

    private static string Findings(AccuracySummary accuracy)
    {
        string Moved(Cause cause, string look) => accuracy.Moved(cause) is [_, ..] names
            ? $"The two solves differed in {Format.Joined(names)}, in a way that looks like {look}. "
            : "";
        var found = Moved(Cause.Error, "an error of the solver") + Moved(Cause.Chaos, "chaos");
        var chaos = accuracy.Chaotic > 0 ? $", though {Wording.Count(accuracy.Chaotic, "run")} looked chaotic" : "";
        return accuracy.Checked == 0 || found.Length > 0 ? found
            : accuracy is { Noisy: true, Checked: < AccuracySummary.FewestUnderNoise }
                ? "So few noisy runs can't show whether the step biases a response. "
            : accuracy.Noisy ? "The step biased no response by enough to matter beside its size or its interval. "
            : $"No response differed by enough to matter beside its size or its interval{chaos}. ";
    }

    private static string[] Row(string name, ResponseAccuracy response) =>
    [
        name,
        Format.Count(response.Compared),
        Format.Count(response.Errors),
        Format.Count(response.Chaotic),
        Format.Number(response.LargestDifference, 2),
        response.Verdict switch { Cause.Error => "Yes: error", Cause.Chaos => "Yes: chaos", _ => "No" },
    ];
}
