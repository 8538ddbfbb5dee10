
using System.Numerics;
using System.Runtime.CompilerServices;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// Decides whether a model can be solved in floats, which is up to twice as fast. Its rates must be smooth. A float
/// treats a very rare species as absent, so either no species can get that rare, or that must change no rate.
/// </summary>
internal static class SinglePrecision
{
    /// <summary>A state that falls below this share of its peak may be lost in the rounding of larger terms.</summary>
    public const double ShallowestState = 1e-5;

    private const double Moderate = 1e6;
    private const double LongestRun = 1e7;

    // Well inside the range of a float, and above the least power of e that is told from 0.
    private const double Tiny = 1e-30;
    private const double Huge = 1e20;
    private const double LeastPower = 1e-17;

    public static bool Fits(Tables tables, double[] start, double duration, double threshold) =>
        tables.Model.States is [{ IsLogarithm: true }] or [{ IsLogarithm: true }, { IsLogarithm: false }, ..]
        && Fits(tables, start[..tables.Logarithms], start[tables.Logarithms..], duration, threshold);

    private static bool Fits(Tables tables, double[] amounts, double[] others, double duration, double threshold) =>
        AreWithin(amounts, 0, Moderate)
        && Array.TrueForAll(others, state => Math.Abs(state) is >= 1 / Moderate and <= Moderate)
        && !tables.Model.Proportional.Skip(1).Contains(true)
        && tables.Model.InRates.Switches.Length == 0
        && Array.TrueForAll(tables.Model.Rates.Needed, IsSmooth)
        && ((threshold > LeastPower && IsInRangeAt(threshold, tables, others, duration))
            || (others.Length == 0 && duration <= LongestRun && IgnoresTheRare(tables, duration)));

    private static bool IsInRangeAt(double threshold, Tables tables, double[] others, double duration)
    {
        var rates = tables.Model.Rates;
        var values = tables.Evaluate(rates.Needed, 0, Portable.Log(threshold), others);
        foreach (var node in rates.Needed)
        {
            var isInRange = node is { Varies: true, Operation: Operation.Exp }
                ? Array.TrueForAll(values[node.Number], power => power is >= LeastPower and <= Huge)
                : AreWithin(values[node.Number], Tiny, Huge);
            if (!isInRange)
            {
                return false;
            }
        }

        // Rounding adds up over the run, in whatever unit the model keeps its time.
        return duration < 1 / LeastPower
            && Array.TrueForAll(values[rates.Results[0].Number], rate => Math.Abs(rate) * duration <= Moderate);
    }

    // The rates stay moderate as every biomass goes to 0.
    private static bool IgnoresTheRare(Tables tables, double duration)
    {
        var rates = tables.Model.Rates;
        var values = tables.Evaluate(rates.Needed, 0, double.MinValue);
        bool AreModerate(bool varies) => Array.TrueForAll(
            rates.Needed,
            node => node.Varies != varies || Gains.IsLogarithm(node) || AreWithin(values[node.Number], 0, Moderate));

        return Array.TrueForAll(values[rates.Results[0].Number], double.IsFinite)
            && AreModerate(varies: true)
            && (AreModerate(varies: false) || LargeConstantsCancel(tables, values, duration));
    }

    // Powers of body mass can be huge in one term and tiny in the next.
    private static bool LargeConstantsCancel(Tables tables, double[][] values, double duration)
    {
        var rates = tables.Model.Rates;
        var gains = Gains.Of(tables, values);
        return Array.TrueForAll(rates.Needed, node => node.Varies
                ? AreWithin(gains[node.Number], 0, Huge)
                : AreWithin(values[node.Number], Tiny, Huge))
            && Array.TrueForAll(gains[rates.Results[0].Number], gain => gain * duration * LeastPower <= 1);
    }

    // Roots, powers and logarithms magnify what is tiny, and a comparison turns on it.
    private static bool IsSmooth(Node node) => !node.Varies || node.Operation switch
    {
        Operation.Time or Operation.Forcing or Operation.Log or Operation.Sqrt or Operation.Power => false,
        Operation.Select => !node.Inputs[0].Varies,
        _ => !node.IsDiscrete,
    };

    // Whether each size is 0 or between the bounds. One that is not finite is in an unused element, or else it has
    // reached the rates.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool AreWithin(double[] values, double least, double most)
    {
        var strays = Vector<long>.Zero;
        for (var place = 0; place < values.Length; place += Vector<double>.Count)
        {
            var size = Vector.Abs(LanesOf(values, place));
            strays |= Vector.GreaterThan(size, Vector<double>.Zero) & Vector.LessThan(size, new(least));
            strays |= Vector.GreaterThan(size, new(most)) & Vector.LessThan(size, new(double.PositiveInfinity));
        }

        return strays == Vector<long>.Zero;
    }

    // The last vector overlaps the one before it, and a short array is filled up with zeros.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> LanesOf(double[] values, int place)
    {
        if (values.Length >= Vector<double>.Count)
        {
            return new(values, Math.Min(place, values.Length - Vector<double>.Count));
        }

        var lanes = Vector<double>.Zero;
        for (var lane = 0; lane < values.Length; lane++)
        {
            lanes = lanes.WithElement(lane, values[lane]);
        }

        return lanes;
    }
}
