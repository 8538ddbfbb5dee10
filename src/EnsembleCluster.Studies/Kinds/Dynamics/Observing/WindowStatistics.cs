using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Studies.Kinds.Dynamics.Observing;

/// <summary>
/// The time-weighted mean and the range of each tracked number over the closing window. Steps end at events, so each is
/// smooth but for the loss of a population. It is cut there, and read at even moments, between which peaks are sought.
/// </summary>
/// <param name="turns">Each follows the tracked number in the same place.</param>
internal sealed class WindowStatistics(RunFrame frame, Tracked[] tracked, TurningValues[]? turns = null) : IObserver
{
    private const int Intervals = 8;
    private const int MostParts = 256;

    // A peak that rises above its neighbours by less than this share is rounding.
    private const double Flat = 1e-12;

    private readonly double[] integrals = new double[tracked.Length];
    private readonly double[] first = new double[frame.Variables], last = new double[frame.Variables];
    private readonly double[] values = new double[frame.Variables];
    private readonly double[] along = new double[tracked.Length * (Intervals + 1)];
    private readonly int amounts = frame.Populations;
    private readonly double blur = frame.Blur, opening = frame.Opening;

    public double[] Lowest { get; } = [.. tracked.Select(_ => double.PositiveInfinity)];

    public double[] Highest { get; } = [.. tracked.Select(_ => double.NegativeInfinity)];

    // Boole's rule, twice over.
    private static ReadOnlySpan<double> Weights =>
        [7.0 / 180, 32.0 / 180, 12.0 / 180, 32.0 / 180, 14.0 / 180, 32.0 / 180, 12.0 / 180, 32.0 / 180, 7.0 / 180];

    /// <summary>Rounding may not take one out of its range.</summary>
    public double[] Means =>
    [
        .. integrals.Select((integral, place) =>
            Math.Min(Math.Max(integral / (frame.Duration - opening), Lowest[place]), Highest[place])),
    ];

    public void Observe(IStep step)
    {
        // What an event at the opening replaces is no part of the window.
        if (step.End <= opening + blur || step.End <= step.Time)
        {
            return;
        }

        var from = Math.Max(0, (opening - step.Time) / step.Length);
        if (step.IsSteady)
        {
            step.Read(from, values);
            AddMoment(values, step.End - Math.Max(step.Time, opening));
            return;
        }

        if (step.IsRough)
        {
            AddRough(step, from);
            return;
        }

        while (from < step.Share)
        {
            // At the very moment of a loss, the population already reads as 0.
            var next = Math.Max(step.UnbrokenUntil(from), Math.BitIncrement(from));
            AddUnbroken(step, from, Math.BitDecrement(next));
            from = next;
        }
    }

    /// <summary>Takes in the values at the end, which are those after any event there.</summary>
    public void Finish(double[] end) => AddMoment(end, 0);

    private void AddMoment(double[] state, double weight)
    {
        for (var place = 0; place < tracked.Length; place++)
        {
            var value = tracked[place].In(state);
            integrals[place] += weight * value;
            Include(place, value);
        }
    }

    private void AddRough(IStep step, double from)
    {
        foreach (var share in (ReadOnlySpan<double>)[from, step.Share])
        {
            step.Read(share, values);
            AddMoment(values, (step.Share - from) * step.Length / 2);
        }

        for (var place = 0; place < tracked.Length && from == 0; place++)
        {
            (Lowest[place], Highest[place]) = step.Widen(tracked[place].Places, Lowest[place], Highest[place]);
        }
    }

    private void AddUnbroken(IStep step, double from, double to)
    {
        step.Read(from, first);
        step.Read(to, last);
        var parts = PartsNeeded();
        for (var part = 0; part < parts; part++)
        {
            var end = part == parts - 1 ? to : from + ((to - from) * (part + 1) / parts);
            AddSmooth(step, from + ((to - from) * part / parts), end);
        }
    }

    // A logarithm that is a straight line takes long steps, in which the population itself is far from a polynomial.
    private int PartsNeeded()
    {
        var factor = 1.0;
        for (var amount = 0; amount < amounts; amount++)
        {
            var ratio = last[amount] / first[amount];
            factor = ratio is > 0 and < double.PositiveInfinity ? Math.Max(factor, Math.Max(ratio, 1 / ratio)) : factor;
        }

        return factor < 2 ? 1 : (int)Math.Min(Math.ILogB(factor) + 1, MostParts);
    }

    private void AddSmooth(IStep step, double from, double to)
    {
        var spacing = (to - from) / Intervals;
        for (var moment = 0; moment <= Intervals; moment++)
        {
            step.Read(moment == Intervals ? to : from + (moment * spacing), values);
            for (var place = 0; place < tracked.Length; place++)
            {
                along[(place * (Intervals + 1)) + moment] = tracked[place].In(values);
            }
        }

        for (var place = 0; place < tracked.Length; place++)
        {
            var read = along.AsSpan(place * (Intervals + 1), Intervals + 1);
            for (var moment = 0; moment <= Intervals; moment++)
            {
                integrals[place] += Weights[moment] * read[moment] * (to - from) * step.Length;
                Include(place, read[moment]);
                if (TurnAfter(read, moment) is { } turn)
                {
                    step.Read(from + (turn * spacing), values);
                    Include(place, tracked[place].In(values));
                }
            }
        }
    }

    /// <summary>Where the parabola through three neighbours turns, if that is between a moment and the next.</summary>
    private static double? TurnAfter(ReadOnlySpan<double> read, int moment)
    {
        var middle = Math.Clamp(moment, 1, Intervals - 1);
        var bend = read[middle - 1] - (2 * read[middle]) + read[middle + 1];
        var turn = middle + ((read[middle - 1] - read[middle + 1]) / (2 * bend));
        var isBetween = turn > moment && turn < Math.Min(moment + 1, Intervals);
        return isBetween && Math.Abs(bend) > Flat * Math.Abs(read[middle]) ? turn : null;
    }

    private void Include(int place, double value)
    {
        Lowest[place] = Math.Min(Lowest[place], value);
        Highest[place] = Math.Max(Highest[place], value);
        turns?[place].Add(value);
    }
}
