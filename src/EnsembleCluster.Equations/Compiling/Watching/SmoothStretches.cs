using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// Cuts steps into stretches along which some results neither jump nor change sharply. It is for results that don't act
/// back on the step, as outputs don't.
/// </summary>
/// <param name="duration">Of the run.</param>
internal sealed class SmoothStretches(Tables tables, Watchlist watchlist, double duration)
{
    // A stretch has fewer samples than a step has.
    private const double Fineness = 0.5;

    private readonly double[] slots = new double[tables.Model.States.Sum(tables.SizeOf)];
    private Switchboard? board;
    private Lookout? lookout;
    private double lastStretch = double.PositiveInfinity;

    /// <summary>The share at which the stretch that begins at one ends.</summary>
    public double Until(IPath path, double from, double to)
    {
        if (watchlist.IsEmpty)
        {
            return to;
        }

        board ??= new(tables, watchlist);
        lookout ??= new(tables, board, Fineness);
        board.NoteTravel(path);
        path.Read(from, slots);
        board.Follow(path.ClockAt(from), slots);

        // A long step may hold thousands of seasons, and the search is quickest from about the length of one.
        var reach = Math.Min(to, from + (4 * lastStretch / path.Length));
        var least = Lookout.LeastShareOf(path, duration);
        var until = Math.Min(Math.Max(lookout.Survey(path, from, reach, least).Share, from + least), to);
        var remembered = double.IsFinite(lastStretch) ? lastStretch / 2 : 0;
        lastStretch = Math.Max(remembered, (until - from) * path.Length);
        return until;
    }
}
