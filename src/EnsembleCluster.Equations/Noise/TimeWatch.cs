using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// Looks ahead of a noisy course for switches, pulses and fast waves in time. Where noise will take a state can't
/// be foreseen, so the states stand still on the path that is searched, and only the clocks run on.
/// </summary>
internal sealed class TimeWatch : IPath
{
    private readonly (Switchboard Board, Lookout Lookout)[] watches;
    private readonly double[] start, speeds;
    private readonly int[] clocks;
    private readonly double duration;
    private double origin;

    private TimeWatch(Tables tables, Watchlist[] lists, Func<Node, bool> isClock, double duration)
    {
        this.duration = duration;
        watches =
        [
            .. lists.Select(list => new Switchboard(tables, list))
                .Select(board => (board, new Lookout(tables, board, fineness: 1))),
        ];
        bool[] keepsTime =
            [.. tables.Model.States.SelectMany(state => Enumerable.Repeat(isClock(state), tables.SizeOf(state)))];
        clocks = [.. Enumerable.Range(0, keepsTime.Length).Where(slot => keepsTime[slot])];
        start = new double[keepsTime.Length];
        speeds = new double[keepsTime.Length];
    }

    public double Length { get; private set; }

    public bool HasClocks => clocks.Length > 0;

    /// <summary>Null if time holds nothing that a step could miss.</summary>
    public static TimeWatch? Of(Tables tables, double duration)
    {
        var model = tables.Model;
        bool IsClock(Node node) => model.IsClock(node) && !node.IsStill && model.Noise!.IsSmooth(node);

        Watchlist[] lists =
        [
            .. new[] { model.InRates, model.InOutputs }
                .Where(list => list.Nodes.Any(node => node.DependsOnTime || IsClock(node))),
        ];
        return lists.Length == 0 ? null : new(tables, lists, IsClock, duration);
    }

    /// <param name="drift">Only that of the clocks is read.</param>
    public Sighting Foresee(double clock, ReadOnlySpan<double> state, ReadOnlySpan<double> drift, double length)
    {
        (origin, Length) = (clock, length);
        state.CopyTo(start);
        foreach (var slot in clocks)
        {
            speeds[slot] = drift[slot];
        }

        var least = Lookout.LeastShareOf(this, duration);
        var nearest = Sighting.Clear;
        foreach (var (board, lookout) in watches)
        {
            board.Follow(clock, state);
            var sighting = lookout.Survey(this, 0, nearest.Share, least);
            nearest = sighting.IsSwitch || sighting.IsBlind ? sighting : nearest;
        }

        return nearest;
    }

    public double ClockAt(double share) => origin + (Length * share);

    public void Read(double share, Span<double> slots)
    {
        for (var slot = 0; slot < slots.Length; slot++)
        {
            slots[slot] = At(slot, share);
        }
    }

    public (double Start, double End, double LeastSlope, double MostSlope) Over(int slot, double from, double to)
    {
        var slope = speeds[slot] * Length * (to - from);
        return (At(slot, from), At(slot, to), slope, slope);
    }

    private double At(int slot, double share) => start[slot] + (speeds[slot] * Length * share);
}
