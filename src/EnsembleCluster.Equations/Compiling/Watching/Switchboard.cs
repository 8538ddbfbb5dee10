using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>A switch whose argument is on a border, so that its value alone can't say which level comes next.</summary>
/// <param name="Blur">How far rounding may have moved the argument.</param>
internal readonly record struct Borderline(int Switch, double Border, double LevelBelow, double Blur);

/// <summary>The levels at which a model's switches are held in a step, and the means to read their arguments.</summary>
internal sealed class Switchboard
{
    // As shares of a variable's size. A clock grows large, and a brief window on it must still be seen.
    private const double StateBlur = 1e-10;
    private const double ClockBlur = 1e-13;

    // A rounded state as large as this, such as a count of individuals, is as good as smooth.
    private const double FineStairs = 1_000;

    private readonly bool[] isClock;
    private readonly double[] peaks;
    private readonly int logarithms;

    // A clock that started below 0 is as coarse near 0 as it was at its start.
    private readonly double leastClockBlur;

    public Switchboard(Tables tables, Watchlist watchlist)
    {
        var model = tables.Model;
        Watchlist = watchlist;
        leastClockBlur = BlurOfTime(tables.StartTime);
        Switches = new(tables, watchlist);
        Probe = new(tables, watchlist, Switches);
        Passages = new(tables, watchlist, Switches);
        Levels = new double[Switches.Count];
        Slack = new double[Switches.Count];
        IsSliding = new bool[Switches.Count];
        Travel = new double[Probe.Slots.Length];
        peaks = new double[Probe.Slots.Length];
        logarithms = tables.Logarithms;
        isClock = [.. model.States.SelectMany(state => Enumerable.Repeat(model.IsClock(state), tables.SizeOf(state)))];
    }

    public Watchlist Watchlist { get; }

    public Switches Switches { get; }

    /// <summary>For moments.</summary>
    public Probe<Bounds> Probe { get; }

    /// <summary>For stretches.</summary>
    public Probe<Passage> Passages { get; }

    public double[] Levels { get; }

    /// <summary>How far past its border each argument must go to count as having crossed it.</summary>
    public double[] Slack { get; }

    /// <summary>Those that flip all the time, so that their crossings are not sought.</summary>
    public bool[] IsSliding { get; }

    /// <summary>How far each slot moved in the last step. It gives a size to one that is now at 0.</summary>
    public double[] Travel { get; }

    public static double BlurOfTime(double clock) => ClockBlur * Math.Abs(clock);

    public double BlurOf(int slot, double value) => slot < logarithms
        ? StateBlur
        : (isClock[slot] ? ClockBlur : StateBlur) * (Math.Abs(value) + Travel[slot]);

    public void NoteTravel(IPath path)
    {
        for (var slot = 0; slot < Travel.Length; slot++)
        {
            var (start, end, _, _) = path.Over(slot, 0, 1);
            Travel[slot] = Math.Abs(end - start);
        }
    }

    /// <summary>What a change in a slot is judged against. A running total has no size that matters.</summary>
    public double ScaleOf(int slot, double value)
    {
        peaks[slot] = Math.Max(peaks[slot], Math.Abs(value));
        return slot < logarithms ? 1 : isClock[slot] || peaks[slot] == 0 ? double.PositiveInfinity : peaks[slot];
    }

    /// <inheritdoc cref="Watchlist.IsScheduled"/>
    public bool IsScheduled(int one) => Watchlist.IsScheduled(Switches[one].Node);

    /// <summary>Runs the probe at one moment. The bounds are then as wide as rounding could make them.</summary>
    public void Look(double clock, ReadOnlySpan<double> state, Func<int, double>? decide = null)
    {
        for (var slot = 0; slot < Probe.Slots.Length; slot++)
        {
            Probe.Slots[slot] = Bounds.Around(state[slot], BlurOf(slot, state[slot]));
        }

        Probe.Run(Bounds.Around(clock, Math.Max(BlurOfTime(clock), leastClockBlur)), Levels, decide);
    }

    /// <summary>How far an argument reaches outside the region of its level. Inside, this is below 0.</summary>
    public double Overshoot(int one, Bounds argument)
    {
        var region = Switches.RegionOf(one, Levels[one]);
        return double.MaxNumber(argument.High - region.High, region.Low - argument.Low);
    }

    /// <summary>Sets each switch by its argument. One on a border keeps its side, and is listed.</summary>
    public List<Borderline> Place(double clock, ReadOnlySpan<double> state)
    {
        List<Borderline> borderline = [];
        Look(clock, state, one =>
        {
            var argument = Probe.ArgumentOf(one);
            var (border, below) = Switches.BorderNear(one, argument.Value);
            if (!(Math.Abs(argument.Value - border) <= argument.Radius + (2 * Slack[one])))
            {
                return Probe.TrueLevelOf(one);
            }

            borderline.Add(new(one, border, below, argument.Radius));
            return Levels[one] > below ? below + 1 : below;
        });
        return borderline;
    }

    /// <summary>Sets each switch by its argument alone, for results that don't act back on the state.</summary>
    public void Follow(double clock, ReadOnlySpan<double> state) => Look(clock, state, one =>
    {
        var argument = Probe.ArgumentOf(one);
        var gap = Math.Abs(argument.Value - Switches.BorderNear(one, argument.Value).At);
        var isFine = Switches[one].Node.IsRounding && Math.Abs(argument.Value) > FineStairs && !IsScheduled(one);
        Slack[one] = isFine ? Math.Abs(argument.Value) / 2 : gap <= argument.Radius ? argument.Radius : 0;
        return Probe.TrueLevelOf(one);
    });
}
