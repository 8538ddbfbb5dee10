namespace EnsembleCluster.Studies.Kinds.Dynamics.Observing;

/// <summary>
/// What a bifurcation diagram shows of one run: the different values at which a state turns, or for one that moves only
/// by jumps, every level that it takes. Where there are many, as under chaos, the latest are kept.
/// </summary>
internal sealed class TurningValues(bool isStill)
{
    public const int Most = 48;

    // Values that differ by less than this share are one dot in any figure.
    private const double Alike = 1e-4;

    // One step ends where the next begins only to within rounding, which is no turn.
    private const double Rounding = 1e-11;

    private readonly List<double> found = [];
    private double last = double.NaN;
    private double size;
    private int direction;

    public double[] Found => [.. found];

    /// <summary>Takes the state's values in the order of time.</summary>
    public void Add(double value)
    {
        size = Math.Max(size, Math.Abs(value));
        if (Math.Abs(value - last) <= Rounding * size)
        {
            return;
        }

        var change = value > last ? 1 : value < last ? -1 : 0;
        if (isStill || change * direction < 0)
        {
            Keep(isStill ? value : last);
        }

        direction = change;
        last = value;
    }

    private void Keep(double value)
    {
        found.RemoveAll(other => Math.Abs(other - value) <= Alike * Math.Abs(value));
        found.Add(value);
        if (found.Count > Most)
        {
            found.RemoveAt(0);
        }
    }
}
