using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Numerics.Solving.Noise;

/// <summary>
/// Chooses the length of the steps under noise, always a power of two. One step's error is a matter of luck, and to
/// shorten just the unlucky ones would bias every mean. So the length follows the errors of the last several steps,
/// and a step is thrown away only if it is far out.
/// </summary>
internal sealed unsafe class NoisePace
{
    /// <summary>The bend of a step at the standard precision, as a share of its variable's scale.</summary>
    public const double Tolerance = 3e-3;
    public const double MostVarianceOfLogarithm = 0.1;

    /// <summary>The bend and the twist as shares of a noisy variable's move, to keep a small variance right.</summary>
    public const double ShareOfMove = 0.1;

    public const double FarOut = 4;
    public const double Memory = 8;
    public const double MostSteps = 20_000_000;

    private const double StepsInCorrelationTime = 4;
    private const double FewestSteps = 256;

    // A step this short beside the clock is about to be lost in its rounding.
    private const double Stalling = 4e-12;

    private readonly int logarithms;

    // How many variables have their errors found by vectors: the logarithms, if no twist need be found.
    private readonly int quick;
    private readonly double tolerance, bendOfMove, twistOfMove, perVariance;

    // For each plain variable, its greatest size, and the share of that below which it is not followed closely.
    private readonly double[] peaks, depths;
    private double meanSquare;

    public NoisePace(Course course, INoisyModel model)
    {
        var layout = model.Layout;
        logarithms = course.Problem.Logarithms;
        quick = model.HasSteadyLoads ? logarithms : 0;
        Fineness = FinenessOf(course);
        tolerance = Tolerance * Fineness * Math.Sqrt(Fineness);
        bendOfMove = ShareOfMove * Fineness;
        twistOfMove = ShareOfMove * Math.Sqrt(Fineness);
        perVariance = 1 / (MostVarianceOfLogarithm * Fineness);
        peaks = new double[layout.Variables];
        var shaken = layout.Loads.Select(load => load.Variable).ToHashSet();
        depths = [.. peaks.Select((_, one) => DepthOf(model.IsProportional(one), shaken.Contains(one)))];
        Longest = PowerOfTwoUpTo(Fineness * LongestFor(course.Duration, layout.BriefestTime));
        Restart();
    }

    /// <summary>About how long the steps are, beside those of the standard precision.</summary>
    public double Fineness { get; }

    public double Longest { get; }

    public double Length { get; private set; }

    public static double PowerOfTwoUpTo(double length) =>
        BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(length) & (0x7FFL << 52));

    /// <summary>At the standard precision.</summary>
    public static double LongestFor(double duration, double briefestTime) =>
        Math.Min(duration / FewestSteps, briefestTime / StepsInCorrelationTime);

    /// <summary>A length that the clock can still tell from none.</summary>
    public static double ShortestAt(double clock, double duration) =>
        Stalling * Math.Max(Math.Abs(clock), 1e-3 * duration);

    /// <summary>The share of a plain variable's greatest size below which it is not followed closely.</summary>
    public static double DepthOf(bool isProportional, bool isShaken) => isProportional ? 1e-30 : isShaken ? 1e-2 : 1e-6;

    /// <summary>A run that has no hope of ending within its steps is given up after a twentieth of them.</summary>
    /// <param name="steps">Of the standard length.</param>
    public static bool IsHopeless(double steps, double shareDone) =>
        steps > MostSteps || (steps > MostSteps / 20 && steps > 10 * MostSteps * shareDone);

    /// <summary>Forgets the steps so far, when what held them short has gone.</summary>
    public void Restart() => (Length, meanSquare) = (Longest / 16, 0.25);

    /// <summary>As a share of what is wanted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ErrorOf<T>(NoisePoint start, NoiseScheme step)
        where T : unmanaged, ILanes<T>
    {
        var error = QuickErrorOf<T>(start, step);
        for (var one = quick; one < peaks.Length; one++)
        {
            error = Math.Max(error, ErrorOf(one, start, step));
        }

        return error;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LogarithmJudge<T> JudgeOfLogarithms<T>()
        where T : unmanaged, ILanes<T> => new(tolerance * tolerance, bendOfMove * bendOfMove, perVariance);

    /// <summary>Learns from a step, and says whether it may be kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Admits(double error, NoiseScheme step)
    {
        if (!(error <= FarOut))
        {
            Shorten(step.Length / (error < 64 ? 1 : 4));
            return false;
        }

        // A step that was cut short says nothing about a whole one, unless it was too long even so.
        if (step.Length > Length / 2 || error > 1)
        {
            meanSquare += ((error * error) - meanSquare) / Memory;
            if (meanSquare > 1)
            {
                Shorten(Math.Max(step.Length, Length / 2));
            }
            else if (meanSquare < 0.08 && Length < Longest)
            {
                (Length, meanSquare) = (2 * Length, 0.25);
            }
        }

        return true;
    }

    /// <summary>The variable that had the largest error in the last step.</summary>
    public int WorstIn(NoisePoint start, NoiseScheme step) =>
        Enumerable.Range(0, peaks.Length).MaxBy(one => ErrorOf(one, start, step));

    // No step under noise comes near the tolerances of smooth equations, so they only tell the precisions apart.
    public static double FinenessOf(Course course) =>
        course.IsStrict ? 1.0 / 16
        : course.Tolerance <= 1e-10 ? 1.0 / 4
        : Safeguards.Has(Safeguard.Tightness) ? 1
        : 64;

    private void Shorten(double tooLong) =>
        (Length, meanSquare) = (Math.Min(Length / 2, PowerOfTwoUpTo(0.99 * tooLong)), 0.25);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double QuickErrorOf<T>(NoisePoint start, NoiseScheme step)
        where T : unmanaged, ILanes<T>
    {
        T worst = 0;
        var judge = JudgeOfLogarithms<T>();
        for (nint one = 0; one < quick; one += T.Count)
        {
            T drift = step.DriftsFrom<T>(one), variance = step.VariancesFrom<T>(one), bend = step.BendsFrom<T>(one);
            worst = T.Worse(worst, judge.SquareErrorOf(drift, variance, bend) & step.IsLivingFrom<T>(start, one));
        }

        return Math.Sqrt(T.Worst(worst));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ErrorOf(int one, NoisePoint start, NoiseScheme step)
    {
        var error = !double.IsFinite(step.End.State[one]) ? double.PositiveInfinity
            : one < logarithms ? ErrorOfLogarithm(one, start.State[one], step)
            : ErrorOfPlain(one, start.State[one], step);
        return error > 0 ? error : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ErrorOfLogarithm(int one, double start, NoiseScheme step)
    {
        double drift = step.DriftOf(one), variance = step.VarianceOf(one);
        var stride = Math.Max(variance, Math.Abs(drift) / 2) * perVariance;
        return start == Logarithm.Gone ? 0 : Math.Max(stride, ErrorAt(one, scale: 1, step));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ErrorOfPlain(int one, double start, NoiseScheme step)
    {
        var peak = peaks[one] = Math.Max(peaks[one], Math.Abs(start));

        // The clock can't resolve a jump in the rate of a variable that is next to 0.
        var depth = step.Length < 1e-9 * Math.Abs(step.End.Clock) ? 1 : depths[one];
        var size = Math.Max(Math.Max(Math.Abs(start), Math.Abs(step.End.State[one])), depth * peak);

        // One that leaves 0 for the first time has the same relative error in any step.
        return peak == 0 && step.VarianceOf(one) == 0 ? 0 : ErrorAt(one, size + (10 * MoveOf(one, step)), step);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double MoveOf(int one, NoiseScheme step) =>
        Math.Sqrt(step.VarianceOf(one) + (step.DriftOf(one) * step.DriftOf(one)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ErrorAt(int one, double scale, NoiseScheme step)
    {
        var allowed = tolerance * scale;
        if (step.VarianceOf(one) == 0)
        {
            return (step.BendOf(one) + step.TwistOf(one)) / allowed;
        }

        var move = MoveOf(one, step);
        var bend = step.BendOf(one) / Math.Clamp(bendOfMove * move, allowed / 100, allowed);
        var mostTwist = (twistOfMove * move) + allowed;

        // The twist grows as the root of the step, and its square as the step.
        var usualTwist = 3 * step.CorrectionOf(one) / mostTwist;
        return Math.Max(bend, Math.Max(step.TwistOf(one) / mostTwist, usualTwist * usualTwist));
    }
}

/// <summary>The error of logarithms whose loads are steady, by squares, which need no root.</summary>
/// <param name="most">The square of the greatest bend that is wanted.</param>
/// <param name="ofMove">The square of the share of a move that the bend may be.</param>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct LogarithmJudge<T>(T most, T ofMove, T perVariance)
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T SquareErrorOf(T drift, T variance, T bend)
    {
        var allowed = T.Min(T.Max(ofMove * T.Fma(drift, drift, variance), most * 1e-4), most);
        var stride = T.Max(variance, T.Abs(drift) * 0.5) * perVariance;
        return T.Worse(T.Abs(bend * bend / T.Select(T.Above(variance, 0), allowed, most)), T.Abs(stride * stride));
    }
}
