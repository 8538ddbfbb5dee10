using System.Runtime.CompilerServices;

namespace EnsembleCluster.Engine.Folding;

/// <summary>
/// A mean and its 95% interval, in memory that does not grow with the values. Values come in independent units, such as
/// webs, and those of one unit need not be independent. <c>docs/intervals.md</c> has the method and its coverage.
/// </summary>
internal sealed class MeanTally
{
    // Units that differ by less than this share of their mean differ by rounding alone.
    private const double Rounding = 1e-13;

    // Three times the 1/6 of Johnson's (1978) correction, since a small sample shows only part of the true skew.
    private const double SkewWeight = 0.5;

    // Values are summed less the first one, so that a large mean costs no digits.
    private double origin = double.NaN;
    private double total;
    private bool hasFractions;
    private UnitSums closed;
    private long currentRound;

    // A key's values mostly come together, and nearly every round has one key. So the latest unit is kept at hand, and
    // a round gets a dictionary, which has that unit out of date, only when a second key comes.
    private long latestKey;
    private Unit latest;
    private Dictionary<long, Unit>? open;

    public long Count { get; private set; }

    public long Units => closed.Units + Math.Max(latest.Count > 0 ? 1 : 0, open?.Count ?? 0);

    public double Mean => origin + (total / Count);

    /// <summary>A unit's values come one after another. One that is not finite is left out.</summary>
    public void Add(long unit, double value) => Add(unit, 0, value);

    /// <summary>A unit is one key within one round. Keys may come in any order, but a round never comes back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long round, long key, double value)
    {
        if (!double.IsFinite(value))
        {
            return;
        }

        if (Count > 0 && round != currentRound && open is null)
        {
            closed.Add(latest.Count, latest.Sum);
            (currentRound, latestKey, latest) = (round, key, default);
        }
        else if (Count == 0 || round != currentRound || key != latestKey)
        {
            origin = Count == 0 ? value : origin;
            TurnTo(round, key);
        }

        var offset = value - origin;
        latest = new(latest.Count + 1, latest.Sum + offset);
        Count++;
        total += offset;
        hasFractions = hasFractions || value is not (0 or 1);
    }

    public Interval Summarise(ValueRange range)
    {
        var sums = AllUnits();
        if (sums.Units < range.FewestUnits)
        {
            return Interval.Withheld(Mean);
        }

        if (range == ValueRange.Share && !hasFractions && sums.Units == Count)
        {
            return Interval.OfShare((long)Math.Round(Mean * Count), Count);
        }

        var units = EffectiveUnits(sums);

        // Units of a kind that none of these belongs to may make up this share of all, one time in forty.
        var unseen = 1 - Portable.Pow(0.025, 1 / units);
        var roomBelow = Mean - range.Least;
        var roomAbove = range.HighestUnseen(Mean) - Mean;
        var offset = total / Count;
        var squares = sums.SquaredDeviations(offset);
        if (ErrorOf(sums) is not var (error, freedom))
        {
            return range.IsBounded ? Reaching(unseen * roomBelow, unseen * roomAbove) : Interval.Withheld(Mean);
        }

        var t = Interval.Reach(freedom);
        var skewness = Math.Sqrt(units) * sums.CubedDeviations(offset) / Portable.Pow(squares, 1.5);
        var onEitherSide = range.EitherSide * Math.Max(offset - sums.Lowest, sums.Highest - offset);
        double Reach(double skew, double farthest, double room)
        {
            var reach = error * (t + (SkewWeight * Math.Max(0, skew) * ((2 * t * t) + 1) / Math.Sqrt(units)));
            return Math.Max(reach, unseen * Math.Max(onEitherSide, range.UnseenDistance(skew, farthest, room)));
        }

        return Reaching(
            Reach(-skewness, offset - sums.Lowest, roomBelow),
            Math.Max(Reach(skewness, sums.Highest - offset, roomAbove), range.AlwaysHasTail ? unseen * roomAbove : 0));

        Interval Reaching(double below, double above) =>
            new(Mean, Math.Max(range.Least, Mean - below), Math.Min(range.Most, Mean + above));
    }

    /// <summary>The mean's standard error and its degrees of freedom, or null if the units don't differ.</summary>
    public (double Error, long Freedom)? Error() => ErrorOf(AllUnits());

    private (double Error, long Freedom)? ErrorOf(UnitSums sums)
    {
        var units = EffectiveUnits(sums);
        var squares = sums.SquaredDeviations(total / Count);
        return squares > 0 && sums.Highest - sums.Lowest > Rounding * Math.Abs(Mean)
            ? (Math.Sqrt(squares * units / (units - 1)) / Count, Math.Max(1, (long)Math.Round(units) - 1))
            : null;
    }

    // Units of unequal size count for fewer.
    private double EffectiveUnits(UnitSums sums) => Count * (double)Count / sums.SquaredCounts;

    private void TurnTo(long round, long key)
    {
        if (Count == 0 || round != currentRound)
        {
            closed = AllUnits();
            currentRound = round;
            latest = default;
            open?.Clear();
        }
        else
        {
            (open ??= [])[latestKey] = latest;
            open.TryAdd(key, default);
            latest = open[key];
        }

        latestKey = key;
    }

    private UnitSums AllUnits()
    {
        var sums = closed;
        if (open is not { Count: > 0 })
        {
            sums.Add(latest.Count, latest.Sum);
            return sums;
        }

        foreach (var (key, kept) in open)
        {
            var unit = key == latestKey ? latest : kept;
            sums.Add(unit.Count, unit.Sum);
        }

        return sums;
    }

    private readonly record struct Unit(double Count, double Sum);
}
