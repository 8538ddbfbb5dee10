namespace EnsembleCluster.Numerics.Solving.Noise;

/// <summary>Logarithms, of which one may be moving too fast for the clock.</summary>
/// <param name="motionAt">Itô's drift of a logarithm over the last step, and its variance, were it at a level.</param>
internal sealed class Dive(double[] levels, Func<int, double, (double Drift, double Variance)> motionAt)
{
    // A logarithm that moves by more than this in such a step takes no time to cross any depth.
    private const double Fast = 1e-6;

    // The rise of a logarithm that brings it back to where steps can follow it.
    private const double Rise = 2;

    /// <summary>
    /// Under demographic noise or a fixed quota an amount goes through its last powers of ten in an instant. Whether it
    /// reaches the threshold before it comes up again is then the gambler's ruin, and is settled by one draw.
    /// </summary>
    /// <param name="key">Names the course's draws.</param>
    /// <param name="draw">Tells this draw from the course's others.</param>
    /// <returns>
    /// The amount, and the logarithm at which it comes up or null if it is lost. Null if none is to blame.
    /// </returns>
    public (int Diver, double? Surfacing)? Settle(double floor, ulong key, int draw)
    {
        var living = Enumerable.Range(0, levels.Length).Where(one => levels[one] != Logarithm.Gone);
        foreach (var diver in living.OrderByDescending(SpeedOf))
        {
            var level = levels[diver];
            if (LiftOf(diver, level) is { } here && LiftOf(diver, Math.Max(floor, -300)) is { } deep)
            {
                var luck = Xoshiro.For((long)key, "dive", draw).NextUniform();
                return (diver, luck < ChanceToRise(Math.Max(here, deep), level - floor) ? level + Rise : null);
            }
        }

        return living.Where(IsFlooded).Take(1).ToList() is [var rare] ? (rare, levels[rare] + Rise) : null;
    }

    private static double ChanceToRise(double lift, double depth) =>
        Math.Abs(lift) < 1e-9 ? depth / (depth + Rise)
        : Portable.Exp(Math.Min(lift, 0) * Rise)
            * Portable.ExpM1(-Math.Abs(lift) * depth) / Portable.ExpM1(-Math.Abs(lift) * (depth + Rise));

    private double SpeedOf(int logarithm)
    {
        var (drift, variance) = motionAt(logarithm, levels[logarithm]);
        return variance + Math.Abs(drift);
    }

    /// <summary>
    /// Whether an inflow, such as immigration, takes a very rare amount up through powers of ten in an instant. Its
    /// logarithm then rises ever more slowly, where that of one that blows up rises ever faster.
    /// </summary>
    private bool IsFlooded(int logarithm)
    {
        var drift = motionAt(logarithm, levels[logarithm]).Drift;
        var later = motionAt(logarithm, levels[logarithm] + Rise).Drift;
        return drift > Fast && later > 0 && later < drift / 2;
    }

    /// <summary>Twice the drift over the variance, which fixes the odds. Null if it is slow at that level.</summary>
    private double? LiftOf(int logarithm, double level)
    {
        var (drift, variance) = motionAt(logarithm, level);
        var lift = 2 * drift / variance;
        return (drift < -Fast || variance > Fast) && !double.IsNaN(lift) ? lift : null;
    }
}
