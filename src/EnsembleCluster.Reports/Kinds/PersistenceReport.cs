using EnsembleCluster.Reports.Kinds.Communities;
using EnsembleCluster.Reports.Pages;
using EnsembleCluster.Studies.Communities;
using EnsembleCluster.Studies.Communities.Choices;
using EnsembleCluster.Studies.Modules;
using EnsembleCluster.Studies.Persistence;
using static EnsembleCluster.Studies.Persistence.PersistenceExperiment;

namespace EnsembleCluster.Reports.Kinds;

internal sealed class PersistenceReport : KindReport<PersistenceSettings, PersistenceSummary>
{
    private const int IsolatedRuns = 1_000;

    public override string Kind => "persistence";

    public override string Title => "Persistence of food webs";

    public override string Introduction =>
        "Food webs run under the bioenergetic model, and a run's persistence is the share of its species alive at the "
        + "end. Across many webs, it is regressed on the three-species modules that each web starts with.";

    protected override void Compare(Page page, IReadOnlyList<Group<PersistenceSettings, PersistenceSummary>> groups)
    {
        var regressions = groups.Select(group => (group.Label, group.Summary.Regression));
        if (MotifStyle.CompareSlopes(page, SlopeTitle, SlopeScale, [.. regressions]))
        {
            PersistenceFigures.Groups(page, groups.Select(group => (group.Label, group.Summary)));
        }

        // Groups that are not described in full would otherwise go without this warning.
        if (groups.Where(group => group.Summary.SlowShare > MotifStyle.ManySlow).ToList() is [_, ..] slow)
        {
            var most = slow.MaxBy(group => group.Summary.SlowShare)!;
            page.Warning(
                $"In {Format.Count(slow.Count)} of the {Format.Count(groups.Count)} groups, over a tenth of the "
                + "survivors are consumers so large that they would outlast the run with no food at all. The share "
                + $"reaches {Format.Percent(most.Summary.SlowShare, 0)} at {most.Label}. Persistence there owes "
                + "something to the length of the run: a longer duration tests how much.");
        }
    }

    protected override void Describe(Page page, Group<PersistenceSettings, PersistenceSummary> group)
    {
        var summary = group.Summary;
        page.Section(summary.Species is null ? "Modules and persistence" : "Which species survive");
        page.KeyFigures(
            ("Mean persistence", Format.Fixed(summary.MeanPersistence, 3), summary.Persistence.Detail(3)),
            ("Webs", Format.Count(summary.Webs), ""),
            ("Runs", Format.Count(group.Replicates - group.Failed), ""));
        if (summary.Webs == 0)
        {
            return;
        }

        if (summary.Species is { } species)
        {
            PersistenceFigures.Survival(page, species);
        }
        else if (summary.Regression is { } regression)
        {
            DescribeRegression(page, group, regression);
        }

        page.Section("The webs at the end");
        MotifStyle.WarnOfSlowSpecies(
            page, summary.SlowShare, "survivors", "That they are alive doesn't show that the web sustains them.");
        if (group.Settings.Web.File is not null)
        {
            // Generated webs differ in connectance only where it is swept, and then the sweep draws it.
            PersistenceFigures.Connectance(page, summary);
        }

        PersistenceFigures.Outcomes(page, summary);
    }

    private static void DescribeRegression(
        Page page, Group<PersistenceSettings, PersistenceSummary> group, RegressionSummary regression)
    {
        var summary = group.Summary;
        if (regression.Note is { } note)
        {
            page.Warning(note);
        }

        if (!regression.HasEstimates())
        {
            return;
        }

        page.Prose(MotifStyle.Finding(regression, "Persistence"));
        PersistenceFigures.Slopes(page, regression);
        if (summary is { PaperSetUp: true, GroundedRegression: not null })
        {
            DescribePaper(page, summary, regression, IsolatedModules.Run(group.Settings, IsolatedRuns));
        }
        else if (summary.MassModel is MassRule.DietMean)
        {
            page.Callout(PaperClaims.MassCaveat(summary.MassModel));
        }

        if (summary.GroundedRegression is { } split)
        {
            page.Section("A closer look at each module");
            PersistenceFigures.PartialResiduals(page, summary, regression);
            PersistenceFigures.Grounding(page, split);
        }
    }

    private static void DescribePaper(
        Page page, PersistenceSummary summary, RegressionSummary regression, ModulesSummary isolated)
    {
        page.Section("Beside the paper");
        page.Callout(PaperClaims.MassCaveat(summary.MassModel));
        page.Claims(
            PaperClaims.Paper, [.. PaperClaims.OnWebs(summary, regression), .. PaperClaims.OnIsolated(isolated)]);
        page.Prose($"{PaperClaims.Verdicts} Mass ratios agree within 0.3 of the mean and 0.6 of the SD.");
        page.Section("The modules in isolation");
        page.Prose(
            $"For comparison, each module ran by itself {Format.Count(IsolatedRuns)} times under the same model and "
            + "seed. These are the first runs of the modules study, which gives more of them, with their data.");
        ModulesReport.Draw(page, isolated);
    }
}
