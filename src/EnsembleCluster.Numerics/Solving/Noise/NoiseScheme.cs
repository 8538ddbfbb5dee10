using System.Runtime.CompilerServices;

namespace EnsembleCluster.Numerics.Solving.Noise;

/// <summary>
/// One step under noise, by Shu and Osher's Runge–Kutta method of order 3, which is Heun's with a stage in the middle.
/// White noise is spread evenly over the step, and red noise is read at each stage. That converges to Stratonovich's
/// solution however the steps are chosen, so the drift is first corrected to give Itô's.
/// </summary>
internal sealed class NoiseScheme
{
    /// <summary>For a methods paragraph.</summary>
    public const string InWords =
        "a stochastic Runge–Kutta method of three stages, in steps that were halved and doubled to bound their error";

    private readonly INoisyModel model;
    private readonly NoiseLayout layout;
    private readonly NoisePath whites, reds;
    private readonly int logarithms;
    private readonly Stage first, last, middle;
    private readonly double[] point;
    private bool hasLoads;

    public NoiseScheme(INoisyModel model, NoisePath whites, NoisePath reds, int logarithms, int slots)
    {
        this.model = model;
        this.whites = whites;
        this.reds = reds;
        this.logarithms = logarithms;
        layout = model.Layout;
        first = new(layout, sharing: null);
        last = new(layout, model.HasSteadyLoads ? first : null);
        middle = new(layout, model.HasSteadyLoads ? first : null);
        point = new double[slots];
        End = new(slots, layout.Whites.Length);
        Increments = new double[layout.Whites.Length];
    }

    /// <inheritdoc cref="Moment.Drains"/>
    public double[] Drains { get; set; } = [];

    public NoisePoint End { get; }

    public double Length { get; private set; }

    /// <summary>Of each Wiener process.</summary>
    public double[] Increments { get; }

    /// <summary>g, at the start.</summary>
    public double[] Loads => first.Loads;

    /// <summary>Just after a time, so that a rate that jumps there is seen from the right side.</summary>
    public static double After(double clock) => Math.BitIncrement(clock + (StepClock.Margin * Math.Abs(clock)));

    public static double Before(double clock) => -After(-clock);

    /// <summary>What the drift at the start would add over the step.</summary>
    public double DriftOf(int variable) => Length * first.Drift[variable];

    /// <summary>What white noise adds to a variable's variance over the step.</summary>
    public double VarianceOf(int variable) => Length * first.Variance[variable];

    /// <summary>How far the change of the drift takes a variable from where Euler's step would.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double BendOf(int variable)
    {
        double early = first.Drift[variable], late = last.Drift[variable];
        return Length / 2 * Math.Max(Math.Abs(late - early), Math.Abs((2 * middle.Drift[variable]) - early - late));
    }

    /// <summary>The same, for the change of g.</summary>
    public double TwistOf(int variable) => Math.Abs(last.Kick[variable] - first.Kick[variable]) / 2;

    /// <summary>What Itô's correction takes from the step, which is the mean of the twist whatever the luck.</summary>
    public double CorrectionOf(int variable) => Length * Math.Abs(first.Correction[variable]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(NoisePoint from, double to)
    {
        var step = Length = to - from.Clock;
        var halfway = from.Clock + (step / 2);
        double[] start = from.State, end = End.State;
        End.Clock = to;
        whites.At(to).CopyTo(End.Wiener);
        for (var white = 0; white < Increments.Length; white++)
        {
            Increments[white] = End.Wiener[white] - from.Wiener[white];
        }

        var opening = Math.Min(After(from.Clock), halfway);
        model.Hold(opening, start);
        Evaluate(first, opening, start);
        for (var one = 0; one < layout.Variables; one++)
        {
            end[one] = start[one] + first.Change[one];
        }

        ReadReds(to, end);
        Evaluate(last, Math.Max(Before(to), halfway), end);
        for (var one = 0; one < layout.Variables; one++)
        {
            point[one] = start[one] + ((first.Change[one] + last.Change[one]) / 4);
        }

        ReadReds(halfway, point);
        Evaluate(middle, halfway, point);
        for (var one = 0; one < layout.Variables; one++)
        {
            end[one] = start[one] + ((first.Change[one] + last.Change[one] + (4 * middle.Change[one])) * (1.0 / 6));
        }
    }

    /// <summary>Itô's drift of a logarithm in a state, and its variance, over a step as long as the last.</summary>
    public (double Drift, double Variance) MotionOf(int logarithm, double clock, double[] state)
    {
        var stage = new Stage(layout, sharing: null);
        model.Drift(clock, state, stage.Drift);
        model.Loads(clock, state, Length, stage.Loads, stage.Correction);
        SumSquares(stage);
        var variance = Length * stage.Variance[logarithm];
        return ((Length * stage.Drift[logarithm]) - (variance / 2), variance);
    }

    /// <summary>The state in the last step at which a rate was first not a number. Null if there was none.</summary>
    public double[]? Stray(NoisePoint from)
    {
        double[] Moved(Func<int, double> change) =>
            [.. from.State.Select((value, one) => one < layout.Variables ? value + change(one) : value)];

        return first.Change.Any(double.IsNaN) ? [.. from.State]
            : last.Change.Any(double.IsNaN) ? Moved(one => first.Change[one])
            : middle.Change.Any(double.IsNaN) ? Moved(one => (first.Change[one] + last.Change[one]) / 4)
            : null;
    }

    /// <summary>Puts the red noise of a time into a state.</summary>
    public void ReadReds(double clock, double[] state)
    {
        var values = reds.At(clock);
        for (var red = 0; red < values.Length; red++)
        {
            state[layout.Reds[red].Slot] = values[red];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Evaluate(Stage stage, double clock, double[] state)
    {
        double[] drift = stage.Drift, kick = stage.Kick;
        model.Drift(clock, state, drift);
        if (!hasLoads)
        {
            model.Loads(clock, state, Length, stage.Loads, stage.Correction);
            SumSquares(stage);
            for (var one = 0; one < drift.Length; one++)
            {
                drift[one] -= stage.Correction[one];
            }

            hasLoads = model.HasSteadyLoads;
        }

        if (!hasLoads || stage == first)
        {
            Array.Clear(kick);
            for (var load = 0; load < layout.Loads.Length; load++)
            {
                var (variable, white) = layout.Loads[load];
                kick[variable] += stage.Loads[load] * Increments[white];
            }
        }

        for (var one = 0; one < logarithms; one++)
        {
            var isLost = state[one] == Logarithm.Gone;
            drift[one] = isLost ? 0 : drift[one] - (stage.Variance[one] / 2) - (one < Drains.Length ? Drains[one] : 0);
            kick[one] = isLost ? 0 : kick[one];
        }

        for (var one = 0; one < drift.Length; one++)
        {
            stage.Change[one] = (Length * drift[one]) + kick[one];
        }
    }

    private void SumSquares(Stage stage)
    {
        Array.Clear(stage.Variance);
        for (var load = 0; load < layout.Loads.Length; load++)
        {
            stage.Variance[layout.Loads[load].Variable] += stage.Loads[load] * stage.Loads[load];
        }
    }

    /// <param name="sharing">A stage that has the same noise.</param>
    private sealed class Stage(NoiseLayout layout, Stage? sharing)
    {
        public double[] Drift { get; } = new double[layout.Variables];

        public double[] Loads { get; } = sharing?.Loads ?? new double[layout.Loads.Length];

        public double[] Correction { get; } = new double[layout.Variables];

        /// <summary>For each unit of time.</summary>
        public double[] Variance { get; } = sharing?.Variance ?? new double[layout.Variables];

        /// <summary>g dW.</summary>
        public double[] Kick { get; } = sharing?.Kick ?? new double[layout.Variables];

        /// <summary>Euler's step.</summary>
        public double[] Change { get; } = new double[layout.Variables];
    }
}
