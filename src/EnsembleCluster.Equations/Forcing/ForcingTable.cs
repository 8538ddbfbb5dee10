namespace EnsembleCluster.Equations;

/// <summary>A measured series as a function of time. It never changes, so every replicate shares it.</summary>
internal sealed class ForcingTable
{
    // A time that is this little before a corner, as 3 × 0.3 is before 0.9, is at the corner.
    private const double Rounding = 1e-14;

    // As a share of the period or of the clock: an end that is missed by so little is met.
    private const double Leeway = 1e-9;

    // With a period, the last corner is the first of the next turn.
    private readonly double[] times, values;
    private readonly bool isStepped;
    private readonly double? period;

    /// <param name="times">Rising, and no further apart than the period.</param>
    public ForcingTable(IReadOnlyList<double> times, IReadOnlyList<double> values, bool isStepped, double? period)
    {
        this.isStepped = isStepped;
        this.period = period;
        if (period is { } turn && !Fills(times[^1] - times[0], turn))
        {
            times = [.. times, times[0] + turn];
            values = [.. values, values[0]];
        }

        // A value that changes nothing need not end a step.
        bool IsCorner(int row) => row == 0 || row == times.Count - 1
            || values[row] != values[row - 1] || (!isStepped && values[row] != values[row + 1]);
        int[] corners = [.. Enumerable.Range(0, times.Count).Where(IsCorner)];
        this.times = Array.ConvertAll(corners, row => times[row]);
        this.values = Array.ConvertAll(corners, row => values[row]);
    }

    public double FirstTime => times[0];

    public double LastTime => times[^1];

    /// <summary>Whether a table of this length ends just where its next turn begins.</summary>
    public static bool Fills(double length, double period) => Math.Abs(length - period) <= Leeway * period;

    /// <summary>The time by which pieces are told apart.</summary>
    public static double Placed(double time) => time + (Rounding * Math.Abs(time));

    public bool Reaches(double time)
    {
        var leeway = (Leeway * (LastTime - FirstTime)) + (Rounding * Math.Abs(time));
        return period is not null || (time >= FirstTime - leeway && time <= LastTime + leeway);
    }

    /// <summary>About how many corners lie between two times.</summary>
    public double CornersBetween(double from, double to) => period is { } turn
        ? (to - from) / turn * (times.Length - 1)
        : CornerBefore(to, 0, times.Length) - CornerBefore(from, 0, times.Length);

    /// <summary>At a corner, the piece that starts there. Past either end, the table keeps its value there.</summary>
    public ForcingPiece PieceAt(double time)
    {
        time = Placed(time);
        if (period is { } turn)
        {
            return RepeatedPieceAt(time, turn);
        }

        var corner = CornerBefore(time, 0, times.Length);
        return corner < 0 ? new(double.NegativeInfinity, times[0], values[0], values[0])
            : corner == times.Length - 1 ? new(times[^1], double.PositiveInfinity, values[^1], values[^1])
            : Piece(corner, times[corner], times[corner + 1]);
    }

    // The corners are moved, and not the time, so that each piece ends exactly where the next starts.
    private ForcingPiece RepeatedPieceAt(double time, double turn)
    {
        var turns = Math.Floor((time - times[0]) / turn);
        turns += times[0] + (turns * turn) > time ? -1 : times[0] + ((turns + 1) * turn) <= time ? 1 : 0;
        var shift = turns * turn;
        var corner = Math.Max(0, CornerBefore(time, shift, times.Length - 1));
        var end = corner == times.Length - 2 ? times[0] + ((turns + 1) * turn) : times[corner + 1] + shift;
        return Piece(corner, times[corner] + shift, Math.Max(end, Math.BitIncrement(time)));
    }

    private ForcingPiece Piece(int corner, double start, double end) =>
        new(start, end, values[corner], values[isStepped ? corner : corner + 1]);

    // The last of the first so many corners that is not after a time, or -1.
    private int CornerBefore(double time, double shift, int count)
    {
        var (before, after) = (-1, count);
        while (after - before > 1)
        {
            var middle = (before + after) / 2;
            (before, after) = times[middle] + shift <= time ? (middle, after) : (before, middle);
        }

        return before;
    }
}
