using EnsembleCluster.Engine.Kinds;

namespace EnsembleCluster.Studies.Kinds.Dynamics;

/// <summary>How much a design point keeps for the report, which can draw the courses of only a few groups.</summary>
/// <param name="KeepsCourses">Whether its first runs store theirs.</param>
/// <param name="ShowsCourses">Whether its group's summary has them.</param>
/// <param name="ShowsExtinction">Whether that has the chance of extinction against time.</param>
/// <param name="ShowsTurns">Whether that has what a bifurcation diagram needs.</param>
internal sealed record GroupDetail(bool KeepsCourses, bool ShowsCourses, bool ShowsExtinction, bool ShowsTurns)
{
    private const int MostShown = 6;
    private const int MostWithExtinction = 100;

    // All these keep their courses, shown or not, so that a study can take over their runs whichever groups it shows.
    private const int FirstPoints = 200;

    public static GroupDetail Of(DynamicsSettings settings, StudyContext context)
    {
        var (point, group, isFirstOfGroup) = context.PlaceOf(settings);
        var groups = context.GroupCount;
        var isShown = groups <= MostShown
            || Enumerable.Range(0, MostShown).Any(place => (long)place * (groups - 1) / (MostShown - 1) == group);
        return new(
            point < FirstPoints || (isShown && isFirstOfGroup), isShown, isShown || groups <= MostWithExtinction, groups > 1);
    }
}
