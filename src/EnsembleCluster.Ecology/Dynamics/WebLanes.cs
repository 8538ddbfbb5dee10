using EnsembleCluster.Ecology.Webs;
using EnsembleCluster.Equations;
using EnsembleCluster.Equations.Copies;
using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Ecology.Dynamics;

/// <summary>Solves many runs of one web under a model file, a copy to a lane.</summary>
internal sealed class WebLanes(CopySolver solver, int species)
{
    // A larger system that comes to rest gets a quick pass on the ordinary path, which lanes can't beat.
    private const int MostStatesWithoutNoise = 12;

    // Under noise, the ordinary path catches up with lanes at not many more species than this.
    private const int MostSpeciesWithNoise = 64;

    // Those of the ordinary path's passes on a small system.
    private const double CarefulTolerance = 1e-9;
    private const double TightTolerance = 1e-10;

    public CopySolver Solver => solver;

    /// <summary>Null if the web is too large, or the model doesn't suit lanes.</summary>
    /// <param name="bind">Binds the model to the web. Its masses and strengths don't matter.</param>
    public static WebLanes? For(FoodWeb web, CheckedModel model, Func<ModelInputs, BoundModel> bind)
    {
        if (web.SpeciesCount > (model.HasNoise ? MostSpeciesWithNoise : MostStatesWithoutNoise))
        {
            return null;
        }

        var template = bind(new(web, new double[web.SpeciesCount], new double[web.LinkCount]));
        int[] all = [.. Enumerable.Range(0, web.SpeciesCount)];
        Tracking tracking = new([.. all.Select(one => new[] { one }), all])
        {
            FindsDeviations = true,
            SeeksPeaksOfTotals = false,
        };
        return (model.HasNoise || template.StateCount <= MostStatesWithoutNoise)
            && CopySolver.For(template, tracking) is { } solver
            ? new(solver, all.Length)
            : null;
    }

    /// <summary>Null if the precision calls for the ordinary path.</summary>
    public Copy? CopyOf(ModelInputs inputs, BioenergeticSystem system, double duration) =>
        system.Parameters is { Precision: var precision } settings && Serves(precision)
            ? new(inputs, duration, duration * (1 - settings.ClosingWindow), settings.ExtinctionThreshold)
            {
                Biomasses = system.InitialBiomasses,
                Tolerance = precision is SolverPrecision.High ? TightTolerance : CarefulTolerance,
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

        WebState[] samples = [.. sampler?.Samples.Zip(times, (at, time) => WebState.Of(time, at, species)) ?? []];
        return RunOf(pass, end) with { Samples = samples };
    }

    public WebRun RunOf(Pass pass, CopyEnd end)
    {
        var state = WebState.Of(pass.Plan.Duration, end.Values, species) with { AsLeft = end.Values };
        return new(OutcomeOf(end), state, [], pass.Plan.FindsRanges ? RangesOf(end) : [], end.Outputs) { Pass = pass };
    }

    private bool Serves(SolverPrecision precision) =>
        precision is SolverPrecision.Standard || (precision is SolverPrecision.High && solver.HeedsTolerance);
}
