using EnsembleCluster.Engine.Analysis.Formulas;

namespace EnsembleCluster.Engine.Analysis.Contrasts;

/// <summary>A pair of design points within a comparison, and the unit that it adds to.</summary>
internal readonly record struct Meeting(int Comparison, PointPair Pair, long UnitKey);

/// <summary>
/// What a study's contrasts hold, and when. A point keeps each response's sum over its latest round, until the points
/// that it is compared with have finished that round. If the units lie within the round, it keeps a sum for each.
/// </summary>
internal sealed class ContrastPlan
{
    /// <summary>Contrasts cover this many responses, if the study leads with none.</summary>
    public const int MostResponses = 20;

    // A sum and its count take 12 bytes.
    private const long UsualSums = 1_000_000;
    private const long MostSums = 4_000_000;

    // Units beyond the slots share them in turn. These are prime, so no pattern among the units lines up with them.
    private static readonly int[] SlotCounts = [65_521, 16_381, 4_093, 1_021, 251, 61];

    private readonly Dictionary<int, long> units = [];
    private readonly Dictionary<int, List<Meeting>> meetings = [];

    /// <param name="responses">Empty to take the first outputs that the replicates name.</param>
    /// <param name="awaitsLooks">Whether the study's one round is cut at its looks.</param>
    public ContrastPlan(IReadOnlyList<Comparison> comparisons, IReadOnlyList<string> responses, bool awaitsLooks)
    {
        AwaitsLooks = awaitsLooks;
        Comparisons = comparisons;
        Responses = responses;
        foreach (var (number, comparison) in comparisons.Index())
        {
            foreach (var (pair, key) in comparison.Pairs.Zip(comparison.UnitKeys()))
            {
                Enrol(pair.Value, comparison);
                Enrol(pair.Baseline, comparison);
                meetings[Math.Max(pair.Value.Number, pair.Baseline.Number)].Add(new(number, pair, key));
            }
        }

        Slots = SlotCounts.FirstOrDefault(slots => SumsWith(slots) <= UsualSums, SlotCounts[^1]);
    }

    public IReadOnlyList<Comparison> Comparisons { get; }

    public IReadOnlyList<string> Responses { get; }

    /// <summary>Whether the sides are compared at each look, and not when they finish a round.</summary>
    public bool AwaitsLooks { get; }

    /// <summary>The most sums that a point keeps of one response.</summary>
    public int Slots { get; }

    public bool IsTooLarge => SumsWith(Slots) > MostSums;

    /// <summary>How many units a point has in a round. It is 0 for a point that is compared with none.</summary>
    public long UnitsOf(DesignPoint point) => units.GetValueOrDefault(point.Number);

    /// <summary>The pairs of which this point is the later.</summary>
    public IReadOnlyList<Meeting> MeetingsAfter(DesignPoint point) => meetings[point.Number];

    /// <summary>In the order in which a round completes them.</summary>
    public IEnumerable<Meeting> AllMeetings() => meetings.OrderBy(point => point.Key).SelectMany(point => point.Value);

    public bool IsBatched(Comparison comparison) =>
        comparison.IsWithinRound
        && comparison.Pairs.Any(pair => Math.Max(UnitsOf(pair.Value), UnitsOf(pair.Baseline)) > Slots);

    private long SumsWith(int slots) => Math.Max(1, Responses.Count) * units.Values.Sum(own => Math.Min(own, slots));

    private void Enrol(DesignPoint point, Comparison comparison)
    {
        var own = comparison.IsWithinRound ? Clustering.UnitsInRound(point.Experiment) : 1;
        units[point.Number] = Math.Max(UnitsOf(point), own);
        meetings.TryAdd(point.Number, []);
    }
}
