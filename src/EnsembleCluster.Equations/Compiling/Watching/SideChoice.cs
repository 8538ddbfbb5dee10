namespace EnsembleCluster.Equations.Compiling;

/// <summary>Sets each switch that is on its border to the side that the rates lead to.</summary>
/// <param name="width">The length of a run of rates.</param>
/// <param name="duration">Of the run, which gives a scale to time.</param>
internal sealed class SideChoice(Tables tables, Switchboard board, HeldRates ratesOf, int width, double duration)
{
    private readonly Probe<Trend> probe = new(tables, board.Watchlist, board.Switches);

    /// <returns>The blend on the surfaces at which both sides lead inward, or null if there are none.</returns>
    public Blend? Decide(List<Borderline> borderline, double clock, ReadOnlySpan<double> state)
    {
        Array.Clear(board.IsSliding);

        // What the calendar decides comes first, since the other surfaces may depend on it.
        List<Surface> sliding =
        [
            .. SlidingAmong(borderline.FindAll(one => board.IsScheduled(one.Switch)), clock, state),
            .. SlidingAmong(borderline.FindAll(one => !board.IsScheduled(one.Switch)), clock, state),
        ];
        foreach (var one in sliding.SelectMany(surface => surface.Members))
        {
            board.IsSliding[one.Switch] = true;
        }

        return sliding.Count > 0 ? BlendOf(sliding) : null;
    }

    private List<Surface> SlidingAmong(List<Borderline> borderline, double clock, ReadOnlySpan<double> state)
    {
        if (borderline.Count == 0)
        {
            return [];
        }

        var oneWay = SlopesOf(borderline, clock, state, direction: 1);
        var otherWay = SlopesOf(borderline, clock, state, direction: 2);
        var surfaces = Surface.Of(borderline, [.. oneWay.Zip(otherWay)]);

        // Where the rates lead to neither side, the comparison as it was written decides.
        foreach (var one in borderline)
        {
            board.Levels[one.Switch] = one.LevelBelow + (probe.TrueLevelOf(one.Switch) > one.LevelBelow ? 1 : 0);
        }

        foreach (var surface in surfaces)
        {
            surface.Share = board.Levels[surface.First.Switch] - surface.First.LevelBelow;
        }

        var blend = BlendOf(surfaces);
        blend.Solve(clock, state);
        blend.Keep();
        foreach (var surface in surfaces.Where(surface => !surface.IsIdle))
        {
            surface.Set(board.Levels, surface.Share > 0.5);
        }

        return surfaces.FindAll(surface => surface.IsSliding);
    }

    private double[] SlopesOf(List<Borderline> borderline, double clock, ReadOnlySpan<double> state, int direction)
    {
        // Each variable moves on its own scale, by a factor that is unrelated to the others'.
        double Factor(int slot) => 1 + (0.9 * Portable.Sin((slot + 2.0) * (slot + 2.0) * direction));
        var speeds = new double[probe.Slots.Length];
        for (var slot = 0; slot < speeds.Length; slot++)
        {
            speeds[slot] = Factor(slot) * Math.Max(board.BlurOf(slot, state[slot]), 1e-30);
        }

        var pace = Factor(-1) * Switchboard.BlurOfTime(duration);
        probe.RunAlong(new(clock, pace), state, speeds, board.Levels);
        return [.. borderline.Select(one => probe.ArgumentOf(one.Switch).Slope)];
    }

    private Blend BlendOf(List<Surface> surfaces) => new(surfaces, board, probe, ratesOf, width);
}
