using System.Runtime.Intrinsics;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// Picks out the large webs whose cycles come from sated predators, as the built-in equation's do. Such cycles attract,
/// so errors in their size die away and a quick pass serves. Those of linear feeding may be neutral, and would drift.
/// </summary>
internal static unsafe class Saturation
{
    // As for the built-in equation. A smaller web can afford a careful pass.
    private const int FewestSpecies = 40;

    // A species counts if its gain from its own abundance is this share of its largest effect on any species.
    private const double LeastGain = 0.01;
    private const double LeastShareOfSpecies = 0.25;

    public static bool DrivesCycles(ModelSystem system, double[] start, double duration) =>
        start.Length >= FewestSpecies
        && system.Tables.Model.States is [{ IsLogarithm: true, Space.Axes: [null] }]
        && system.Tables.Model.InRates.Switches.Length == 0
        && (Vector512.IsHardwareAccelerated
            ? IsCommon<WideLanes<double>>(system, start, duration)
            : IsCommon<PortableLanes<double>>(system, start, duration));

    private static bool IsCommon<T>(ModelSystem system, double[] start, double duration)
        where T : unmanaged, ILanes<T>
    {
        using var arena = new Arena();
        var model = new FileModel<T>(system, new(system.StartTime, start, []), duration, tolerance: 1, arena);
        if (model.StageMatrix?.Jacobian(system.StartTime, arena.Take<T>(model.Height)) is not { } jacobian)
        {
            return false;
        }

        var gaining = 0;
        for (var species = 0; species < start.Length; species++)
        {
            var largest = 0.0;
            for (var other = 0; other < start.Length; other++)
            {
                largest = Math.Max(largest, Math.Abs(jacobian[other, species]));
            }

            gaining += jacobian[species, species] > LeastGain * largest ? 1 : 0;
        }

        return gaining >= LeastShareOfSpecies * start.Length;
    }
}
