using System.Runtime.CompilerServices;

namespace EnsembleCluster.Numerics.Solving.Noise;

/// <summary>
/// Chooses the length of the steps under noise, always a power of two. One step's error is a matter of luck, and to
/// shorten just the unlucky ones would bias every mean. So the length follows the errors of the last several steps,
/// and a step is thrown away only if it is far out.
/// </summary>
internal sealed class NoisePace
{
    // These hold at the standard precision. The first is the bend of a step, as a share of its variable's scale.
    private const double Tolerance = 3e-3;
    private const double MostVarianceOfLogarithm = 0.1;
    private const double StepsInCorrelationTime = 4;
    private const double FewestSteps = 256;

    // The bend and the twist as shares of a noisy variable's own move, which keeps a small variance right too.
    private const double ShareOfMove = 0.1;

    private const double FarOut = 4;
    private const double Memory = 8;

    private readonly int logarithms;
    private readonly double tolerance, bendOfMove, twistOfMove, mostVariance;

    // For each plain variable, its greatest size, and the share of that below which it is not followed closely.
    private readonly double[] peaks, depths;
    private double meanSquare;

    public NoisePace(Course course, INoisyModel model)
    {
        var layout = model.Layout;
        logarithms = course.Problem.Logarithms;
        Fineness = FinenessOf(course);
        tolerance = Tolerance * Fineness * Math.Sqrt(Fineness);
        bendOfMove = ShareOfMove * Fineness;
        twistOfMove = ShareOfMove * Math.Sqrt(Fineness);
        mostVariance = MostVarianceOfLogarithm * Fineness;
        peaks = new double[layout.Variables];
        var shaken = layout.Loads.Select(load => load.Variable).ToHashSet();
        depths = [.. peaks.Select((_, one) => model.IsProportional(one) ? 1e-30 : shaken.Contains(one) ? 1e-2 : 1e-6)];
        var longest = Math.Min(course.Duration / FewestSteps, layout.BriefestTime / StepsInCorrelationTime);
        Longest = PowerOfTwoUpTo(Fineness * longest);
        Restart();
    }

    /// <summary>About how long the steps are, beside those of the standard precision.</summary>
    public double Fineness { get; }

    public double Longest { get; }

    public double Length { get; private set; }

    /// <summary>The variable that had the largest error in the last step.</summary>
    public int Worst { get; private set; }

    public static double PowerOfTwoUpTo(double length) =>
        BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(length) & (0x7FFL << 52));

    /// <summary>Forgets the steps so far, when what held them short has gone.</summary>
    public void Restart() => (Length, meanSquare) = (Longest / 16, 0.25);

    /// <summary>Learns from a step, and says whether it may be kept.</summary>
    public bool Admits(NoisePoint start, NoiseScheme step)
    {
        var error = ErrorOf(start.State, step);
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

    // No step under noise comes near the tolerances of smooth equations, so they only tell the precisions apart.
    private static double FinenessOf(Course course) =>
        course.IsStrict ? 1.0 / 16
        : course.Tolerance <= 1e-10 ? 1.0 / 4
        : Safeguards.Has(Safeguard.Tightness) ? 1
        : 64;

    private void Shorten(double tooLong) =>
        (Length, meanSquare) = (Math.Min(Length / 2, PowerOfTwoUpTo(0.99 * tooLong)), 0.25);

    // As a share of what is wanted.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ErrorOf(double[] start, NoiseScheme step)
    {
        var end = step.End.State;
        var worst = 0.0;
        for (var one = 0; one < peaks.Length; one++)
        {
            var error = !double.IsFinite(end[one]) ? double.PositiveInfinity
                : one < logarithms ? ErrorOfLogarithm(one, start[one], step)
                : ErrorOfPlain(one, start[one], step);
            if (error > worst)
            {
                (worst, Worst) = (error, one);
            }
        }

        return worst;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ErrorOfLogarithm(int one, double start, NoiseScheme step)
    {
        double drift = step.DriftOf(one), variance = step.VarianceOf(one);
        var stride = Math.Max(variance, Math.Abs(drift) / 2) / mostVariance;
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
