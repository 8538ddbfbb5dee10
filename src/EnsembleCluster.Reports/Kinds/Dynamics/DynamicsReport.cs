using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Reports.Methods;
using EnsembleCluster.Reports.Pages;
using EnsembleCluster.Reports.Courses;
using EnsembleCluster.Studies.Kinds.Dynamics;

namespace EnsembleCluster.Reports.Kinds.Dynamics;

internal sealed class DynamicsReport : KindReport<DynamicsSettings, DynamicsSummary>
{
    public override string Kind => "dynamics";

    public override string Title => "Dynamics of a model";

    public override string Introduction =>
        "Each replicate follows the model's equations through time. Its means and ranges cover the end of the run, and "
        + "a population is lost when it falls to the threshold.";

    public override Glossary Glossary { get; } = new() { Settings = { ["start"] = new("Start", Terms.TimeUnit) } };

    protected override bool DrawsEachGroup => false;

    protected override string Methods(Account<DynamicsSettings> study) => DynamicsMethods.Of(study);

    protected override void Lead(
        Page page, SweepSummary sweep, IReadOnlyList<Group<DynamicsSettings, DynamicsSummary>> groups)
    {
        List<DrawnGroup> drawn = [.. groups.Where(group => HasCourses(group.Summary)).Select(DrawnGroup.Of)];
        DrawCourses(page, drawn, groups.Count);
        BifurcationFigures.Write(page, sweep, groups);
        ExtinctionFigure.Write(page, drawn);
    }

    protected override void Describe(Page page, Group<DynamicsSettings, DynamicsSummary> group)
    {
        // Several groups are drawn side by side, at the top.
        if (group.IsOnly && HasCourses(group.Summary))
        {
            List<DrawnGroup> drawn = [DrawnGroup.Of(group)];
            DrawCourses(page, drawn, 1);
            ExtinctionFigure.Write(page, drawn);
        }

        page.Section("The responses");
        page.Prose(
            $"A state's mean, min and max, and each output, cover {page.Words.Window}."
            + (group.Summary.States.Any(state => state.Population)
                ? " A population's lifetime runs from the start to its loss, or else to the end of the run."
                : ""));
        MeansTable.Write(page, group, group.Summary.Means);
    }

    private static bool HasCourses(DynamicsSummary summary) => summary.States.Any(state => state.Paths is not null);

    private static void DrawCourses(Page page, List<DrawnGroup> drawn, int groups)
    {
        if (drawn.Count == 0)
        {
            return;
        }

        page.Section(SeriesSection.Title);
        if (drawn.Count < groups)
        {
            page.Prose($"The figures show {drawn.Count} of the {Format.Count(groups)} groups.");
        }

        CourseFigures.Write(page, drawn);
        PhaseFigure.Write(page, drawn);
    }
}
