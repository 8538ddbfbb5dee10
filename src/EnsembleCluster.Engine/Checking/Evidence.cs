namespace EnsembleCluster.Engine.Checking;

/// <summary>What the checked replicates behind one reported number, usually a mean, say about it.</summary>
/// <param name="Replicates">All that the number rests on, checked or not.</param>
/// <param name="Units">How many of those are independent.</param>
internal sealed record Evidence(
    IReadOnlyList<(CheckedReplicate Replicate, Pair Pair)> Checked, Spread Spread, long Replicates, long Units)
{
    /// <summary>The share of a number's size by which it may be off without a warning.</summary>
    private const double Tolerance = 0.02;

    // A mean of so few is read for its value, so a wide interval excuses nothing.
    private const int FewReplicates = 8;
    private const int FewestForSpread = 16;

    // Three equal differences in one direction reach this, and two don't.
    private const double Consistent = 1.7;

    /// <summary>The number's size by either solve.</summary>
    public double Size { get; } = Math.Max(
        Spread.Size, Checked.Where(one => one.Pair.HasValue).Select(one => one.Pair.Size).DefaultIfEmpty().Average());

    /// <summary>The share of its size that a bias must reach to matter: less, if its interval is narrow.</summary>
    private double LeastBias => Units >= FewestForSpread
        ? Math.Clamp(2 * StandardError / Size, Comparison.Agreement, Tolerance)
        : Tolerance;

    private double StandardError => Spread.Deviation / Math.Sqrt(Units);

    /// <summary>Whether errors in several replicates point one way, and their mean is large enough to matter.</summary>
    public static bool ShowBias(IReadOnlyList<Evidence> numbers)
    {
        double[] errors = [.. numbers.SelectMany(number => number.ErrorsInLeastBiases())];
        var sum = Math.Abs(errors.Sum());
        return sum > errors.Length && sum > Consistent * Length(errors);
    }

    /// <summary>
    /// The same under noise, where a step may change a sensitive run beyond recognition and still be right on average.
    /// The errors must pass Student's test, each as a share of its own value.
    /// </summary>
    /// <param name="chance">The chance of a false alarm that is allowed.</param>
    public static bool ShowBiasUnderNoise(IReadOnlyList<Evidence> numbers, double chance)
    {
        double[] shares =
        [
            .. numbers.SelectMany(number => number.Checked)
                .Where(one => one.Pair.HasValue)
                .Select(one => one.Pair.Size > 0 ? one.Pair.Gap / one.Pair.Size : 0),
        ];
        var isLarge = Math.Abs(numbers.SelectMany(number => number.ErrorsInLeastBiases()).Sum()) > shares.Length;
        if (!isLarge || shares.Length < AccuracySummary.FewestUnderNoise)
        {
            return false;
        }

        // Errors as large as their values are alike only because they can be no larger.
        var mean = shares.Average();
        var deviation = Length(shares.Select(share => share - mean)) / Math.Sqrt(shares.Length - 1);
        var t = mean * Math.Sqrt(shares.Length) / Math.Max(deviation, mean * mean / 2);
        return Tails.TwoSidedP(t, shares.Length - 1) < chance;
    }

    /// <summary>Whether the differences that were seen are by themselves enough to move the number.</summary>
    public bool IsMovedBy(Cause cause)
    {
        // Errors may add up, while chaos pulls both ways.
        var shift = (cause is Cause.Error ? Gaps(cause).Sum(Math.Abs) : Length(Gaps(cause))) / Replicates;
        return shift > Tolerance * Size
            && (Replicates <= FewReplicates || shift > StandardError / 2)
            && !IsOneFate(cause);
    }

    /// <summary>Whether the second solves lie where a sample of the reported replicates would hardly ever.</summary>
    public bool IsOutOfRange()
    {
        var bias = Math.Abs(Gaps(Cause.Error).Average());
        return Spread.Count >= Math.Min(Replicates, FewestForSpread)
            && bias > Tolerance * Size
            && bias > 3 * Spread.Deviation / Math.Sqrt(Checked.Count)
            && !IsOneFate(Cause.Error);
    }

    private static double Length(IEnumerable<double> gaps) => Math.Sqrt(gaps.Sum(gap => gap * gap));

    // A run has a fate for each of many species, so a sample is bound to meet the odd one that went the other way.
    private bool IsOneFate(Cause cause) =>
        Checked.Count < Replicates
        && Checked[0].Pair is { IsEvent: true, Part: not null }
        && Checked.Count(one => one.Pair.Cause == cause) == 1;

    private IEnumerable<double> ErrorsInLeastBiases() => Checked
        .Where(one => one.Pair.HasValue)
        .Select(one => one.Pair.Cause is Cause.Error ? one.Pair.Gap / Size / LeastBias : 0);

    private IEnumerable<double> Gaps(Cause cause) => Checked.Select(one => one.Pair.Cause == cause ? one.Pair.Gap : 0);
}
