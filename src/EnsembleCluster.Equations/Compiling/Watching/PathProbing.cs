using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Equations.Compiling;

internal static class PathProbing
{
    /// <summary>Bounds every watched term over a stretch of a path.</summary>
    public static void RunOver(this Probe<Passage> probe, IPath path, double from, double to, double[] levels)
    {
        for (var slot = 0; slot < probe.Slots.Length; slot++)
        {
            var (start, end, leastSlope, mostSlope) = path.Over(slot, from, to);
            probe.Slots[slot] = Passage.Between(start, end, new(leastSlope, mostSlope), Bounds.Unknown);
        }

        double early = path.ClockAt(from), late = path.ClockAt(to);
        probe.Run(new(early, late, Bounds.Exactly(late - early), new(early, late)), levels);
    }

    /// <summary>Gives every watched term its slope, as time and the state move at these speeds.</summary>
    public static void RunAlong(
        this Probe<Trend> probe, Trend clock, ReadOnlySpan<double> state, ReadOnlySpan<double> speeds, double[] levels)
    {
        for (var slot = 0; slot < probe.Slots.Length; slot++)
        {
            probe.Slots[slot] = new(state[slot], speeds[slot]);
        }

        probe.Run(clock, levels);
    }

    /// <summary>Gives the chosen switches the levels that their arguments call for at a moment.</summary>
    public static void Free(
        this Probe<Trend> probe, double clock, ReadOnlySpan<double> state, double[] levels, Predicate<int> isChosen)
    {
        for (var slot = 0; slot < probe.Slots.Length; slot++)
        {
            probe.Slots[slot] = Trend.Exactly(state[slot]);
        }

        probe.Run(Trend.Exactly(clock), levels, one => isChosen(one) ? probe.TrueLevelOf(one) : levels[one]);
    }
}
