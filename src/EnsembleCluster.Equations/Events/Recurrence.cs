namespace EnsembleCluster.Equations;

/// <summary>Even times on the model's clock, numbered from 0. Each is one product, so no rounding builds up.</summary>
/// <param name="Skipped">The intervals from the origin to the first time.</param>
/// <param name="Last">No time is later.</param>
internal readonly record struct Recurrence(double Origin, int Skipped, double Interval, double Last)
{
    public static Recurrence Once(double time) => new(time, 0, 1 + Math.Abs(time), time);

    public static Recurrence Of(AtIntervals every, Func<Term, double> value, double start, double blur)
    {
        var interval = value(every.Interval);
        var (origin, skipped) = every.From is null ? (start, 1) : (value(every.From), 0);
        var last = every.Until is null ? double.PositiveInfinity : value(every.Until) + blur;
        return new(origin, skipped, interval, last);
    }

    /// <summary>Infinite past the last.</summary>
    public double TimeOf(long number) =>
        Origin + ((number + Skipped) * Interval) is var time && time <= Last ? time : double.PositiveInfinity;

    public double CountUpTo(double time) =>
        Math.Max(0, Math.Floor((Math.Min(time, Last) - Origin) / Interval) + 1 - Skipped);
}
