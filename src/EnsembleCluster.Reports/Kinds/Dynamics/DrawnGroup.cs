using EnsembleCluster.Studies.Kinds.Dynamics;

namespace EnsembleCluster.Reports.Kinds.Dynamics;

/// <summary>One of the few groups whose summaries have their courses.</summary>
/// <param name="Runs">Those that didn't fail.</param>
internal sealed record DrawnGroup(string Label, double? Order, long Runs, bool IsPooled, DynamicsSummary Summary)
{
    public static DrawnGroup Of(Group<DynamicsSettings, DynamicsSummary> group) =>
        new(group.Label, group.Order, group.Replicates - group.Failed, group.Points.Count > 1, group.Summary);
}
