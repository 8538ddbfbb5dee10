using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Studies.Kinds.Dynamics.Observing;

namespace EnsembleCluster.Studies.Kinds.Dynamics;

/// <summary>How much a design point keeps for the report, which can draw the courses of only a few groups.</summary>
/// <param name="KeepsCourses">Whether its first runs store theirs.</param>
/// <param name="RunsShown">How many of those go into its group's summary.</param>
/// <param name="ShowsExtinction">Whether that summary has the chance of extinction against time.</param>
/// <param name="IsAmongOthers">Whether there are other groups, and so perhaps a bifurcation diagram.</param>
internal sealed record GroupDetail(bool KeepsCourses, int RunsShown, bool ShowsExtinction, bool IsAmongOthers)
{
    private const int MostShown = 6;
    private const int MostWithExtinction = 100;

    // All these keep their courses, shown or not, so that a study can take over their runs whichever groups it shows.
    private const int FirstPoints = 200;

    // Its multiples fall in step with no grid or sample.
    private const double GoldenRatio = 0.6180339887498949;

    public static GroupDetail Of(DynamicsModel model, StudyContext context)
    {
        var (place, groups) = (context.PlaceOf(model.Settings), context.GroupCount);
        var isDrawn = groups <= MostShown
            || Enumerable.Range(0, MostShown).Any(step => (long)step * (groups - 1) / (MostShown - 1) == place.Group);

        // Pooled points share the room in their group's bands.
        var room = (double)PictureMaker.RunsInBands / place.GroupSize;
        var runs = !isDrawn || place.Rank * GoldenRatio % 1 >= room ? 0 : model.IsRandom ? Math.Max(1, (int)room) : 1;
        return new(place.Number < FirstPoints || runs > 0, runs, isDrawn || groups <= MostWithExtinction, groups > 1);
    }
}
