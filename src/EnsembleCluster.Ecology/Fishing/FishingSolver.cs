using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Ecology.Numerics.Ode;
using static EnsembleCluster.Ecology.Fishing.FishingEquations;

namespace EnsembleCluster.Ecology.Fishing;

/// <summary>Runs a <see cref="FishedModule"/>, with no extinction threshold.</summary>
public static class FishingSolver
{
    // Thirty orders of magnitude above the carrying capacity and the start.
    private const double LogRunaway = 69;

    /// <summary>The resource, the consumer and the predator, in the order of a course's biomasses.</summary>
    public static IReadOnlyList<string> SpeciesNames { get; } = ["resource", "consumer", "predator"];

    /// <summary>Averages from the end of the transient to the end of the run.</summary>
    /// <param name="accuracy">The relative error allowed in each average.</param>
    /// <exception cref="NumericalFailureException">A species grows without bound, or the run is chaotic.</exception>
    public static ModuleAverages Average(
        FishedModule module,
        double transient,
        double duration,
        double accuracy,
        CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(transient);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(duration, transient);
        var equations = new FishingEquations(module);
        double Gap(TimeAverage one, TimeAverage other) => one.LogMean == other.LogMean
            ? 0
            : Math.Abs(one.LogMean - other.LogMean) / equations.Scale(0, one.LogMean);
        var averages = OdeSolver.Converged(
            tolerance => Average(module, equations, transient, duration - transient, tolerance, cancellation),
            (coarse, fine) => coarse.Zip(fine, Gap).Aggregate(Math.Max),
            accuracy);
        return new(averages[0], averages[1], averages[2]);
    }

    /// <summary>The three biomasses at the start and after each of the solver's steps.</summary>
    public static IReadOnlyList<(double Time, double[] Biomasses)> Course(
        FishedModule module, double duration, CancellationToken cancellation = default)
    {
        var equations = new FishingEquations(module);
        var solver = new OdeSolver(equations, equations.Start(), 1e-10, cancellation);
        List<(double, double[])> course = [(0, Biomasses(equations, solver))];
        var guard = RunawayGuard(module, equations);
        solver.Advance(duration, guard + (_ => course.Add((solver.Time, Biomasses(equations, solver)))));
        return course;
    }

    private static TimeAverage[] Average(
        FishedModule module,
        FishingEquations equations,
        double transient,
        double window,
        double tolerance,
        CancellationToken token)
    {
        var guard = RunawayGuard(module, equations);
        var settling = new OdeSolver(equations, equations.Start(), tolerance, token);
        settling.Advance(transient, guard);

        // An integral of zero has no log, so each starts from a sliver that is taken off again at the end.
        double[] slivers = [.. settling.State.ToArray().Select(log => log + Math.Log(1e-9 * window))];
        var solver = new OdeSolver(equations, [.. settling.State, .. slivers], tolerance, token);
        double[] lowest = [.. settling.State], highest = [.. settling.State];
        solver.Advance(window, guard + (_ =>
        {
            for (var species = 0; species < Species; species++)
            {
                lowest[species] = Math.Min(lowest[species], solver.State[species]);
                highest[species] = Math.Max(highest[species], solver.State[species]);
            }
        }));
        double[] logMeans = [.. slivers.Select((sliver, species) => solver.State[Species + species]
            + Math.Log((1 - Math.Exp(sliver - solver.State[Species + species])) / window))];
        double Biomass(ReadOnlySpan<double> logs, int species) => Math.Exp(equations.LogBiomass(logs, species));
        return [.. Enumerable.Range(0, Species).Select(i => new TimeAverage(
            equations.LogBiomass(logMeans, i), Biomass(lowest, i), Biomass(highest, i), Biomass(solver.State, i)))];
    }

    private static double[] Biomasses(FishingEquations equations, OdeSolver solver) =>
        [.. Enumerable.Range(0, Species).Select(species => Math.Exp(equations.LogBiomass(solver.State, species)))];

    private static Action<OdeSolver> RunawayGuard(FishedModule module, FishingEquations equations)
    {
        var ceiling = LogRunaway + Math.Max(Math.Log(module.CarryingCapacity), equations.Start().Max());
        return solver =>
        {
            for (var species = 0; species < Species; species++)
            {
                if (solver.State[species] > ceiling)
                {
                    throw new NumericalFailureException(
                        $"The {SpeciesNames[species]} grows without bound, fed by a subsidy that never runs out.");
                }
            }
        };
    }
}
