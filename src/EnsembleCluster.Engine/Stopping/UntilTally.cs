using EnsembleCluster.Engine.Analysis;
using EnsembleCluster.Engine.Analysis.Contrasts;

namespace EnsembleCluster.Engine.Stopping;

/// <summary>The running sums behind a study's target, and what each look found. It keeps nothing of the plan.</summary>
internal sealed class UntilTally(UntilPlan plan)
{
    private readonly UnitMean?[] means = new UnitMean[plan.Contrasts is null ? plan.Count : 0];
    private readonly ContrastTally? contrasts = plan.Contrasts is { } comparisons ? new(comparisons) : null;

    public List<Look> Looks { get; } = [];

    /// <summary>As of the latest look.</summary>
    public Interval[] Estimates { get; private set; } = [];

    public bool Met { get; private set; }

    /// <summary>How far an interval reaches from its estimate, on its longer side. NaN if it is withheld.</summary>
    public static double ReachOf(Interval interval) =>
        Math.Max(interval.Value - interval.Low, interval.High - interval.Value);

    public void Add(UntilPlan plan, Row row)
    {
        if (contrasts is not null)
        {
            contrasts.Add(plan.Contrasts!, plan.AsOwn(row));
            return;
        }

        var experiment = row.Point.Experiment;
        (means[row.Point.Group] ??= new(experiment, plan.Design.IsPooled))
            .Add(experiment, row.Position, plan.ValueOf(row));
    }

    /// <param name="outputs">Whether each output that replicates have named is only ever 0 or 1.</param>
    public void TakeLook(UntilPlan plan, IReadOnlyDictionary<string, bool> outputs)
    {
        contrasts?.CatchUp(plan.Contrasts!);
        Estimates = [.. EstimatesNow(plan, outputs)];

        // Math.Max gives NaN if either is NaN, so one withheld interval leaves the target unmet.
        var reach = Estimates.Select(ReachOf).Aggregate(Math.Max);
        Looks.Add(new(plan.Looks.SizeAt(Looks.Count), plan.Looks.ReplicatesAt(Looks.Count), reach));
        Met = reach <= plan.Target.Within;
    }

    /// <inheritdoc cref="TakeLook"/>
    public IEnumerable<Interval> EstimatesNow(UntilPlan plan, IReadOnlyDictionary<string, bool> outputs)
    {
        var ofOutput = outputs.GetValueOrDefault(plan.Target.Response) ? ValueRange.Share : ValueRange.Any;
        return Enumerable.Range(0, plan.Count).Select(one => Estimate(one, plan.RangeOf(one) ?? ofOutput));
    }

    private Interval Estimate(int number, ValueRange range) =>
        contrasts?.Of(number, 0).Mean.Summarise(range.OfDifference())
        ?? means[number]?.Summarise(range)
        ?? Interval.Withheld(double.NaN);
}
