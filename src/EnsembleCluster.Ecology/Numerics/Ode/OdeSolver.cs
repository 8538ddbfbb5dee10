namespace EnsembleCluster.Ecology.Numerics.Ode;

/// <summary>
/// Follows a system with steps chosen to meet a tolerance. It starts with an explicit method and turns to an implicit
/// one when stiffness would make that too slow. What it can't follow is a <see cref="NumericalFailureException"/>.
/// </summary>
internal sealed class OdeSolver(OdeSystem system, double[] start, double tolerance, CancellationToken cancellation)
{
    // The implicit method factorises a dense matrix at every step.
    private const int LargestImplicit = 400;
    private const int StiffStepsToSwitch = 50;
    private const double StepsWorthSwitching = 50_000;

    private static readonly double[] Tolerances = [1e-8, 1e-10, 1e-12];

    private readonly double[] state = [.. start];
    private readonly int mostWork = Math.Clamp(400_000_000 / start.Length, 200_000, 5_000_000);
    private Stepper stepper = new DormandPrince(system, start.Length);
    private double step = 1e-6;
    private int work, stiffSteps;

    public ReadOnlySpan<double> State => state;

    public double Time { get; private set; }

    /// <summary>
    /// A tolerance bounds each step's error and not the answer's. This solves at ever tighter tolerances until two
    /// answers in a row agree, and so refuses to put a number to a chaotic or ill-conditioned run.
    /// </summary>
    public static T Converged<T>(Func<double, T> solve, Func<T, T, double> difference, double accuracy)
    {
        var coarse = solve(Tolerances[0]);
        foreach (var tolerance in Tolerances[1..])
        {
            var fine = solve(tolerance);
            if (difference(coarse, fine) <= accuracy)
            {
                return fine;
            }

            coarse = fine;
        }

        throw new NumericalFailureException(
            "The result changes with the solver's tolerance by more than the accuracy asked for, as in a chaotic run.");
    }

    /// <param name="afterStep">Called at the end of every step that is kept.</param>
    public void Advance(double end, Action<OdeSolver> afterStep)
    {
        while (Time < end)
        {
            cancellation.ThrowIfCancellationRequested();
            RequireProgress();
            var (last, tried) = (step >= end - Time, Math.Min(step, end - Time));
            var error = stepper.Try(state, tried) / tolerance;
            var factor = double.IsNaN(error)
                ? 0.1
                : Math.Clamp(0.85 * Math.Pow(error, -1.0 / stepper.ErrorOrder), 0.1, 4);
            step = last && error <= 1 ? step : tried * factor;
            if (error <= 1)
            {
                stepper.Next.CopyTo(state.AsSpan());
                Time = last ? end : Time + tried;
                WatchStiffness(tried, end);
                stepper.Accept();
                afterStep(this);
            }
        }
    }

    private void RequireProgress()
    {
        if ((work += stepper.Cost) > mostWork)
        {
            throw new NumericalFailureException(
                "The solver reached its limit of steps: the run is too long for rates this fast. Shorten it.");
        }

        if (Time + step == Time)
        {
            throw new NumericalFailureException(
                "The solution blows up, or changes faster than the solver can follow: its step fell to nothing.");
        }
    }

    private void WatchStiffness(double tried, double end)
    {
        if (stepper is DormandPrince method
            && state.Length <= LargestImplicit
            && end - Time > StepsWorthSwitching * tried)
        {
            stiffSteps = method.IsStiffAt(tried) ? stiffSteps + 1 : Math.Max(0, stiffSteps - 1);
            stepper = stiffSteps < StiffStepsToSwitch ? stepper : new Rodas(system, state.Length);
        }
    }
}
