using EnsembleCluster.Engine.Summaries;

namespace EnsembleCluster.Engine.Stopping;

/// <summary>What a study's looks have found so far, and what that says of the size that it needs.</summary>
/// <param name="tally">Null before the first replicate.</param>
internal sealed class UntilResults(UntilPlan plan, UntilTally? tally = null)
{
    // The size that is needed is itself an estimate, so a cap is advised with room to spare.
    private const double Margin = 1.5;

    private readonly Looks looks = plan.Looks;
    private readonly Look[] taken = [.. tally?.Looks ?? []];

    public IReadOnlyList<Interval> Estimates { get; } = tally?.Estimates ?? [];

    public bool Met { get; } = tally?.Met ?? false;

    /// <summary>The number of the latest look. It is -1 before the first.</summary>
    public int Latest => taken.Length - 1;

    /// <inheritdoc cref="UntilProgress.Reach"/>
    public double Reach => taken.LastOrDefault()?.Reach ?? double.NaN;

    /// <summary>Whether the run has ended short of its target.</summary>
    public bool IsCapped => !Met && Latest == looks.Last;

    /// <summary>The size at which the widest interval would just do, if it narrows with 1 / √n.</summary>
    public double LikelySize => SizesNeeded(excess => excess * excess).Aggregate(0.0, Math.Max);

    /// <summary>The look that the run is likely to end with.</summary>
    public int LikelyLook => double.IsNaN(Reach) ? looks.Last : NextLookOf(LikelySize);

    /// <summary>Null if the target is met, or if nothing tells.</summary>
    public long? AdvisedCap =>
        Met || double.IsNaN(Reach) ? null : (long)Math.Min(Math.Round(RoundedUp(Margin * LikelySize)), 1e18);

    public UntilProgress Progress => field ??= Latest < 0 ? Start : Start with
    {
        Judged = taken[^1].Replicates,
        Met = Met,
        Reach = Reach,

        // At its quickest, while it is mostly the allowance for units not yet seen, an interval narrows with 1 / n.
        Needed = looks.ReplicatesAt(NextLookOf(SizesNeeded(excess => excess).Aggregate(0.0, double.MaxNumber))),
        Expected = looks.ReplicatesAt(LikelyLook),
        Finding = Words.Finding(),
    };

    private UntilWords Words => new(plan, this);

    private UntilProgress Start =>
        new(Words.Target(), plan.Target.Within, looks.ReplicatesAt(0), looks.ReplicatesAt(looks.Last));

    /// <summary>To two significant digits.</summary>
    public static double RoundedUp(double value)
    {
        var unit = Portable.Pow(10, Math.Floor(Portable.Log10(value)) - 1);
        return double.IsFinite(value) ? Math.Ceiling(value / unit) * unit : value;
    }

    public IEnumerable<string> Warnings() => IsCapped ? [Words.OfCap()] : [];

    public UntilSummary Summary() => new()
    {
        Met = Met,
        Response = plan.Target.Response,
        Contrast = plan.Target.Contrast?.Axis.Key,
        Baseline = plan.BaselineAsJson(),
        Within = plan.Target.Within,
        Reach = Reach,
        Key = plan.Size.Key,
        Size = taken.LastOrDefault()?.Size ?? 0,
        Cap = looks.SizeAt(looks.Last),
        Needed = AdvisedCap,
        Text = Progress.InWords(),
        Looks = taken,
        Estimates = new LazyList<JudgedEstimate>(
            plan.Design.ListsGroups ? Estimates.Count : 0,
            one => new(plan.SettingsOf(one), Estimates[one].Value, Estimates[one].Low, Estimates[one].High)),
    };

    /// <param name="growth">The factor by which a size must grow, from that by which its interval is too wide.</param>
    private IEnumerable<double> SizesNeeded(Func<double, double> growth) => Estimates.Select((one, number) =>
        plan.SizeAt(Latest, number) * growth(UntilTally.ReachOf(one) / plan.Target.Within));

    /// <summary>The first look to come that has this size. If none is to come, it is the latest.</summary>
    private int NextLookOf(double size) =>
        Met ? Latest : looks.First(look => look > Latest && looks.SizeAt(look) >= size);
}
