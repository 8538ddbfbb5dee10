using EnsembleCluster.Engine.Analysis.Formulas;
using EnsembleCluster.Engine.Kinds;

namespace EnsembleCluster.Engine.Stopping;

/// <summary>
/// The sizes at which a run may end. A size is a value of the study's <see cref="SizeKey"/>, such as a count of webs.
/// The last is the study's own, and without <c>until</c> it is the only one.
/// </summary>
internal sealed class Looks
{
    /// <summary>
    /// A smaller sample too often lacks the tail of its distribution, and so seems precise. <c>docs/intervals.md</c>
    /// has the measurements behind this and the spacing. A change of either moves the stop of stored runs.
    /// </summary>
    public const int FirstSize = 80;

    private readonly Design design;
    private readonly int[] sizes;
    private readonly long[] ends;

    public Looks(Design design, bool mayStopEarly)
    {
        this.design = design;
        AreWithinRound = mayStopEarly && design.Points.All(point => point.Experiment.Rounds == 1);
        var cap = design.Points.Max(point => CapOf(point.Experiment));
        sizes = mayStopEarly ? [.. SizesUpTo(cap)] : [cap];
        ends = new long[sizes.Length];
    }

    public int Last => sizes.Length - 1;

    /// <summary>Whether the study has a single round, so that a look takes a part of each point's replicates.</summary>
    public bool AreWithinRound { get; }

    /// <summary>Each is a quarter larger than the one before. Only the last depends on the cap.</summary>
    public static IEnumerable<int> SizesUpTo(int cap)
    {
        for (var size = FirstSize; size < cap; size += size / 4)
        {
            yield return size;
        }

        yield return cap;
    }

    /// <summary>Orders the replicates so that those of each look come before all others.</summary>
    public Numbering Number(Func<string, BadInputException> refuse) => new(
        [.. design.Points.Select(point => (CapOf(point.Experiment), StrideOf(point.Experiment)))],
        refuse,
        AreWithinRound ? sizes : null);

    public int SizeAt(int look) => sizes[look];

    /// <summary>Less than the look's size, where the sweep gives this point a smaller one.</summary>
    public int SizeAt(int look, DesignPoint point) => Math.Min(sizes[look], CapOf(point.Experiment));

    public long ReplicatesAt(int look, DesignPoint point) => SizeAt(look, point) * StrideOf(point.Experiment);

    /// <summary>Those of all the design points.</summary>
    public long ReplicatesAt(int look) =>
        ends[look] > 0 ? ends[look] : ends[look] = design.Points.Sum(point => ReplicatesAt(look, point));

    /// <summary>The earliest look that passes the test, or else the last.</summary>
    public int First(Func<int, bool> test) => Enumerable.Range(0, Last).FirstOrDefault(test, Last);

    private int CapOf(Experiment point) =>
        AreWithinRound ? (int)(Clustering.UnitsInRound(point) / point.UnitsPerStep) : point.Rounds;

    /// <summary>The replicates that a point gains when its size rises by one.</summary>
    private long StrideOf(Experiment point) =>
        AreWithinRound ? point.ReplicatesPerRound / Math.Max(1, CapOf(point)) : point.ReplicatesPerRound;
}
