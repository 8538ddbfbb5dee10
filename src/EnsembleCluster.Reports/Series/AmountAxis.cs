using EnsembleCluster.Reports.Charts;

namespace EnsembleCluster.Reports.Courses;

/// <summary>The axis for the course of something that may span many powers of ten, such as a biomass.</summary>
internal static class AmountAxis
{
    // Below this share of the greatest value, a log axis would give the dying more room than the living.
    private const double Floor = 1e-6;

    /// <summary>Logarithmic if nothing is negative, and a quarter of the values would otherwise look like 0.</summary>
    /// <param name="lows">The feet of bands, which have no say in that.</param>
    public static Axis For(string title, double[] values, double[] lows)
    {
        double[] positive = [.. values.Where(value => value is > 0 and < double.PositiveInfinity).Order()];
        var least = values.Concat(lows).Aggregate(double.MinNumber);
        if (positive.Length == 0 || least < 0 || positive[^1] < 100 * positive[positive.Length / 4])
        {
            return title;
        }

        var floor = Floor * positive[^1];
        return new(title) { Log = true, Min = least < floor ? floor : double.NaN };
    }

    /// <summary>For <see cref="Line.Floor"/>.</summary>
    public static double FloorOf(Axis axis) => double.MaxNumber(axis.Min, double.NegativeInfinity);

    public static string FloorRemark(IEnumerable<Axis> axes) => axes.Any(axis => axis.Min > 0)
        ? " A value below a logarithmic axis, such as 0, is drawn at its foot."
        : "";
}
