using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Equations;
using EnsembleCluster.Equations.Compiling;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Studies.Checking;
using EnsembleCluster.Studies.Kinds.Dynamics.Observing;
using EnsembleCluster.Studies.Models;

namespace EnsembleCluster.Studies.Kinds.Dynamics;

/// <summary>One design point's model, from which each run's course is made.</summary>
/// <param name="Elements">Every number of the state vector that belongs to a state.</param>
internal sealed record DynamicsModel(
    DynamicsSettings Settings, StudyModel Equations, StateElement[] Elements, StateColumns Columns, RunFrame Frame)
{
    public const double TightTolerance = 1e-10;
    public const double SmallSystemTolerance = 1e-9;

    // No looser, since peaks are read from the steps' own curves.
    private const double LargeSystemTolerance = 1e-7;
    private const int SmallSystem = 50;

    public bool IsRandomInTime => Equations.Checked.IsRandomInTime;

    public bool IsRandom => IsRandomInTime || Equations.HasDraws;

    /// <summary>Whether nothing moves between events, so that a second solve could only repeat the first.</summary>
    public bool IsExact => Equations.Checked is { HasRates: false } model
        && EventPlan.Of(model) is { Watched: [], OutputsDrift: false };

    private ModelInputs FirstInputs => field ??= FirstInputsOf(Settings, Equations);

    public static ModelInputs FirstInputsOf(DynamicsSettings settings, StudyModel equations) =>
        equations.Completing(ModelInputs.WithoutWeb with
        {
            Seed = settings.Seed,
            Coordinates = new long[] { 0 },
            StartTime = settings.Start,
        });

    /// <summary>A run's draws and noise follow from the seed and its number alone, so points share them.</summary>
    public ModelInputs InputsOf(long run) => FirstInputs with { Coordinates = new[] { run } };

    public BoundModel Bind(long run) => new(Equations.Checked, InputsOf(run));

    /// <exception cref="NumericalFailureException">A starting value is not finite.</exception>
    public Course CourseOf(long run, Attempt attempt)
    {
        var system = new ModelSystem(Bind(run), [], Settings.ExtinctionThreshold);
        var precision = attempt.Precision ?? Settings.Solver.Precision;
        var tolerance = precision is not SolverPrecision.Standard ? TightTolerance
            : system.Start.Length <= SmallSystem ? SmallSystemTolerance
            : LargeSystemTolerance;
        var start = attempt.Nudge == 0 ? system.Start : system.KeepingCounts(attempt.Nudged(system.Start));
        return new(system.ProblemFor(Settings.Duration), start, Settings.Duration, tolerance)
        {
            Origin = Settings.Start,
            IsStrict = attempt.IsStrict(Settings.Solver),
            LandsOnLosses = true,
        };
    }
}
