using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Reports.Methods;
using EnsembleCluster.Reports.Pages;

namespace EnsembleCluster.Reports;

/// <summary>
/// The report of a kind that has no statistics beyond its responses' means. A subclass need give no more than its kind
/// and a title, and a kind with no subclass gets this report under its own name.
/// </summary>
internal abstract class MeansReport<TSettings> : KindReport<TSettings, MeansSummary>
    where TSettings : StudySettings
{
    public override string Introduction =>
        "Each replicate gives a value of each response, and the figures here are their means.";

    protected override string Methods(Account<TSettings> study) => GeneralMethods.Of(Kind, study);

    protected override void Describe(Page page, Group<TSettings, MeansSummary> group)
    {
        page.Section("The responses");
        if (group.Summary.Means is not { } byName)
        {
            page.Prose("This kind of study has statistics of its own, which are in summary.json.");
            page.Caveats(group);
            return;
        }

        MeansTable.Write(page, group, byName);
    }
}

/// <summary>For a kind that has no report of its own.</summary>
internal sealed class GeneralReport(string kind) : MeansReport<StudySettings>
{
    public override string Kind => kind;

    public override string Title => $"Results of the {kind} study";
}
