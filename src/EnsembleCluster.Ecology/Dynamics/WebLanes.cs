using EnsembleCluster.Ecology.Webs;
using EnsembleCluster.Equations;
using EnsembleCluster.Equations.Copies;
using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Ecology.Dynamics;

/// <summary>Solves many runs of one small web under a model file, a copy to a lane.</summary>
internal sealed class WebLanes(CopySolver solver, int species)
{
    // A larger system that comes to rest gets a quick pass on the ordinary path, which lanes can't beat.
    private const int MostStates = 12;

    // Those of the ordinary path's passes on a small system.
    private const double CarefulTolerance = 1e-9;
    private const double TightTolerance = 1e-10;

    public CopySolver Solver => solver;

    /// <summary>Null if the web is too large, or the model doesn't suit lanes.</summary>
    /// <param name="bind">Binds the model to the web. Its masses and strengths don't matter.</param>
    public static WebLanes? For(FoodWeb web, Func<ModelInputs, BoundModel> bind)
    {
        if (web.SpeciesCount > MostStates)
        {
            return null;
        }

        var template = bind(new(web, new double[web.SpeciesCount], new double[web.LinkCount]));
        int[] all = [.. Enumerable.Range(0, web.SpeciesCount)];
        int[][] sums = [.. all.Select(one => new[] { one }), all];
        return template.StateCount <= MostStates && SmoothSolver.Of(template, sums, findsDeviations: true) is { } solver
            ? new(solver, all.Length)
            : null;
    }

    /// <summary>Null if the precision calls for the ordinary path.</summary>
    public static Copy? CopyOf(ModelInputs inputs, BioenergeticSystem system, double duration) =>
        system.Parameters is { Precision: not SolverPrecision.Strict } settings
            ? new(inputs, duration, duration * (1 - settings.ClosingWindow), settings.ExtinctionThreshold)
            {
                Biomasses = system.InitialBiomasses,
                Tolerance = settings.Precision is SolverPrecision.High ? TightTolerance : CarefulTolerance,
            }
            : null;

    public DynamicsOutcome OutcomeOf(CopyEnd end) =>
        new(end.Values[..species], end.LossTimes[..species], end.Means[..species], end.Deviations[^1] / end.Means[^1]);

    public BiomassRange[] RangesOf(CopyEnd end) =>
    [
        .. Enumerable.Range(0, species).Select(one =>
            new BiomassRange(end.Lowest[one], end.Highest[one], end.Deviations[one] / end.Means[one])),
    ];

    /// <summary>Solves one pass by itself. Null if it leaves its lane.</summary>
    public WebRun? Run(Pass pass, Copy copy, CancellationToken cancellation)
    {
        var times = pass.Plan.SampleTimes;
        var sampler = times.Count > 0 ? new Sampler(times, pass.Course.Start.Length) : null;
        IObserver?[] observers = [sampler, pass.Onlooker];
        if (solver.Solve(copy with { Observers = [.. observers.OfType<IObserver>()] }, cancellation) is not { } end)
        {
            return null;
        }

        var state = WebState.Of(copy.Duration, end.Values, species) with { AsLeft = end.Values };
        WebState[] samples = [.. sampler?.Samples.Zip(times, (at, time) => WebState.Of(time, at, species)) ?? []];
        return new(OutcomeOf(end), state, samples, pass.Plan.FindsRanges ? RangesOf(end) : [], end.Outputs)
        {
            Pass = pass,
        };
    }
}
