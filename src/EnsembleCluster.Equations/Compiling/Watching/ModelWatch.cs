using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>Watches a model file's rates and outputs through one run.</summary>
/// <param name="regime">Null if the rates have no switch.</param>
internal sealed class ModelWatch(Tables tables, Switchboard? ofRates, Regime? regime, double duration) : IWatch
{
    // A stretch of an output has fewer samples than a step has.
    private const double FinenessOfOutputs = 0.5;

    // The briefest feature that is sought, as a share of the run or of the clock.
    private const double Briefest = 1e-12;

    private readonly Lookout? forRates = ofRates is null ? null : new(tables, ofRates, fineness: 1);
    private readonly double[] slots = new double[tables.Model.States.Sum(tables.SizeOf)];
    private (Switchboard Board, Lookout Lookout)? forOutputs;
    private double lastStretch = double.PositiveInfinity;

    public double LongestStep => regime is { Relay.IsOn: true } ? regime.Relay.Step : double.PositiveInfinity;

    public Sighting Foresee(IPath path) =>
        tables.Model.InRates.HasTimeAlone ? forRates!.Survey(path, 0, 1, LeastShareOf(path)) : Sighting.Clear;

    public Sighting Survey(IPath path)
    {
        if (forRates is null)
        {
            return Sighting.Clear;
        }

        NoteTravel(path, ofRates!);
        return forRates.Survey(path, 0, 1, LeastShareOf(path));
    }

    public double OutputsAreSmoothUntil(IPath path, double from, double to)
    {
        if (tables.Model.InOutputs.IsEmpty || regime is { Relay.IsOn: true })
        {
            return to;
        }

        var (board, lookout) = forOutputs ??= WatchOutputs();
        NoteTravel(path, board);
        path.Read(from, slots);
        board.Follow(path.ClockAt(from), slots);

        // A long step may hold thousands of seasons, and the search is quickest from about the length of one.
        var reach = Math.Min(to, from + (4 * lastStretch / path.Length));
        var least = LeastShareOf(path);
        var until = Math.Min(Math.Max(lookout.Survey(path, from, reach, least).Share, from + least), to);
        var remembered = double.IsFinite(lastStretch) ? lastStretch / 2 : 0;
        lastStretch = Math.Max(remembered, (until - from) * path.Length);
        return until;
    }

    public bool Arrive(double clock, Span<double> state, bool hasJumped) =>
        regime?.Arrive(clock, state, hasJumped) == true;

    public void TurnCorner(double clock, ReadOnlySpan<double> state) => regime?.Choose(clock, state, isCorner: true);

    private static void NoteTravel(IPath path, Switchboard board)
    {
        for (var slot = 0; slot < board.Travel.Length; slot++)
        {
            var (start, end, _, _) = path.Over(slot, 0, 1);
            board.Travel[slot] = Math.Abs(end - start);
        }
    }

    private (Switchboard, Lookout) WatchOutputs()
    {
        var board = new Switchboard(tables, tables.Model.InOutputs);
        return (board, new(tables, board, FinenessOfOutputs));
    }

    private double LeastShareOf(IPath path) => Briefest * Math.Max(duration, Math.Abs(path.ClockAt(0))) / path.Length;
}
