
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
        Array.TrueForAll(amounts, amount => amount <= Moderate)
        && Array.TrueForAll(others, state => Math.Abs(state) is >= 1 / Moderate and <= Moderate)
        && !tables.Model.Proportional.Skip(1).Contains(true)
        && tables.Model.InRates.Switches.Length == 0
        && Array.TrueForAll(tables.Model.Rates.Needed, IsSmooth)
        && ((threshold > LeastPower && IsInRangeAt(threshold, tables, others, duration))
            || (others.Length == 0 && duration <= LongestRun && IgnoresTheRare(tables)));

    private static bool IsInRangeAt(double threshold, Tables tables, double[] others, double duration)
    {
        var rates = tables.Model.Rates;
        var values = tables.Evaluate(rates.Needed, 0, Portable.Log(threshold), others);
        foreach (var node in rates.Needed)
        {
            var isPower = node is { Varies: true, Operation: Operation.Exp };
            foreach (var value in values[node.Number])
            {
                if (!IsInRange(Math.Abs(value), isPower))
                {
                    return false;
                }
            }
        }

        // Rounding adds up over the run, in whatever unit the model keeps its time.
        return duration < 1 / LeastPower
            && Array.TrueForAll(values[rates.Results[0].Number], rate => Math.Abs(rate) * duration <= Moderate);
    }

    private static bool IsInRange(double size, bool isPower) =>
        isPower ? size is >= LeastPower and <= Huge : size is 0 or (>= Tiny and <= Huge) || !double.IsFinite(size);

    // The rates stay moderate as every biomass goes to 0.
    private static bool IgnoresTheRare(Tables tables)
    {
        var rates = tables.Model.Rates;
        var values = tables.Evaluate(rates.Needed, 0, double.MinValue);
        return Array.TrueForAll(values[rates.Results[0].Number], double.IsFinite)
            && rates.Needed.All(node => IsLogarithm(node) || Array.TrueForAll(values[node.Number], IsTame));
    }

    // Roots, powers and logarithms magnify what is tiny, and a comparison turns on it.
    private static bool IsSmooth(Node node) => !node.Varies || node.Operation switch
    {
        Operation.Time or Operation.Forcing or Operation.Log or Operation.Sqrt or Operation.Power => false,
        Operation.Select => !node.Inputs[0].Varies,
        _ => !node.IsDiscrete,
    };

    private static bool IsLogarithm(Node node) =>
        node.Operation == Operation.State
        || (node.Operation is Operation.Multiply or Operation.Gather or Operation.Negate && node.Inputs.Any(IsState));

    private static bool IsState(Node node) =>
        node.Operation == Operation.State || (node.Operation == Operation.Gather && IsState(node.Source));

    // A value that is not finite is in an unused element, or else it has reached the rates.
    private static bool IsTame(double value) => !double.IsFinite(value) || Math.Abs(value) <= Moderate;
}
