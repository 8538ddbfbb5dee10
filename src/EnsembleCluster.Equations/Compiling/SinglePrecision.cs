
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
        Largest(amounts) <= Moderate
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
            if (!IsInRange(values[node.Number], isPower: node is { Varies: true, Operation: Operation.Exp }))
            {
                return false;
            }
        }

        // Rounding adds up over the run, in whatever unit the model keeps its time.
        return duration < 1 / LeastPower
            && Array.TrueForAll(values[rates.Results[0].Number], rate => Math.Abs(rate) * duration <= Moderate);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsInRange(double[] values, bool isPower)
    {
        foreach (var value in values)
        {
            var size = Math.Abs(value);
            var least = isPower ? LeastPower : Tiny;
            if (!(size >= least && size <= Huge) && (isPower || (size != 0 && double.IsFinite(size))))
            {
                return false;
            }
        }

        return true;
    }

    // The rates stay moderate as every biomass goes to 0.
    private static bool IgnoresTheRare(Tables tables, double duration)
    {
        var rates = tables.Model.Rates;
        var values = tables.Evaluate(rates.Needed, 0, double.MinValue);
        bool AreModerate(bool varies) => Array.TrueForAll(
            rates.Needed,
            node => node.Varies != varies || Gains.IsLogarithm(node) || Largest(values[node.Number]) <= Moderate);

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
                ? Largest(gains[node.Number]) <= Huge
                : IsInRange(values[node.Number], isPower: false))
            && Array.TrueForAll(gains[rates.Results[0].Number], gain => gain * duration * LeastPower <= 1);
    }

    // Roots, powers and logarithms magnify what is tiny, and a comparison turns on it.
    private static bool IsSmooth(Node node) => !node.Varies || node.Operation switch
    {
        Operation.Time or Operation.Forcing or Operation.Log or Operation.Sqrt or Operation.Power => false,
        Operation.Select => !node.Inputs[0].Varies,
        _ => !node.IsDiscrete,
    };

    // A value that is not finite is in an unused element, or else it has reached the rates.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Largest(double[] values)
    {
        var largest = 0L;
        foreach (var value in values)
        {
            var size = BitConverter.DoubleToInt64Bits(value) & long.MaxValue;
            if (size > largest && double.IsFinite(value))
            {
                largest = size;
            }
        }

        return BitConverter.Int64BitsToDouble(largest);
    }
}
