namespace EnsembleCluster.Engine.Analysis.Contrasts;

/// <summary>One response's paired differences in one comparison.</summary>
internal sealed class Differences
{
    public MeanTally Mean { get; } = new();

    /// <inheritdoc cref="ContrastSummary.Unmatched"/>
    public long Unmatched { get; set; }
}

/// <summary>
/// Every contrast's running mean. A unit's difference is between the two sides' means over that unit, so the sides may
/// have any numbers of replicates in it, and failed ones are left out on their own side alone.
/// </summary>
internal sealed class ContrastTally(ContrastPlan plan)
{
    private readonly List<string> responses = [.. plan.Responses];
    private readonly Dictionary<int, Side> sides = [];
    private readonly List<Differences>[] differences = [.. plan.Comparisons.Select(_ => new List<Differences>())];

    public IReadOnlyList<string> Responses => responses;

    /// <summary>The most units that any point has come to.</summary>
    public long UnitsReached { get; private set; }

    public Differences Of(int comparison, int response) =>
        differences[comparison].ElementAtOrDefault(response) ?? new();

    public void Add(ContrastPlan plan, Row row)
    {
        var (_, point, position, result, _) = row;
        if (plan.UnitsOf(point) is not (> 0 and var units))
        {
            return;
        }

        if (!sides.TryGetValue(point.Number, out var side))
        {
            sides[point.Number] = side = new((int)Math.Min(units, plan.Slots));
        }

        side.TurnTo(position.Round);
        UnitsReached = Math.Max(UnitsReached, point.Experiment.UnitOf(position) + 1);
        if (result.Failure is null)
        {
            Measure(plan, row, side);
        }

        if (!plan.AwaitsLooks && position.Index == point.Experiment.ReplicatesPerRound - 1)
        {
            foreach (var meeting in plan.MeetingsAfter(point))
            {
                Compare(plan, meeting, position.Round);
            }
        }
    }

    /// <summary>Called at each look. A round that is cut at its looks is compared anew, as far as it has got.</summary>
    public void CatchUp(ContrastPlan plan)
    {
        if (plan.AwaitsLooks)
        {
            Array.ForEach(differences, own => own.Clear());
            foreach (var meeting in plan.AllMeetings())
            {
                Compare(plan, meeting, round: 0);
            }
        }
    }

    private void Measure(ContrastPlan plan, Row row, Side side)
    {
        var unit = row.Point.Experiment.UnitOf(row.Position);
        foreach (var response in row.Point.Responses)
        {
            if (responses.IndexOf(response.Name) is >= 0 and var place && response.IsOf(row.Position, row.Result))
            {
                side.Add(place, unit, response.Of(row.Position, row.Result.Values));
            }
        }

        foreach (var (name, value) in row.Named)
        {
            if (plan.Responses.Count == 0 && responses.Count < ContrastPlan.MostResponses && !responses.Contains(name))
            {
                responses.Add(name);
            }

            if (responses.IndexOf(name) is >= 0 and var place)
            {
                side.Add(place, unit, value);
            }
        }
    }

    private void Compare(ContrastPlan plan, Meeting meeting, int round)
    {
        var value = sides.GetValueOrDefault(meeting.Pair.Value.Number);
        var baseline = sides.GetValueOrDefault(meeting.Pair.Baseline.Number);
        if (value?.Round != round || baseline?.Round != round)
        {
            // One of them has fewer rounds.
            return;
        }

        var comparison = plan.Comparisons[meeting.Comparison];
        var isBatched = plan.IsBatched(comparison);
        var own = differences[meeting.Comparison];
        for (var response = 0; response < responses.Count; response++)
        {
            if (response == own.Count)
            {
                own.Add(new());
            }

            if (!comparison.IsWithinRound)
            {
                Add(own[response], (round, meeting.UnitKey), value.Total(response), baseline.Total(response), false);
                continue;
            }

            for (var slot = 0; slot < Math.Min(UnitsReached, Math.Min(value.Slots, baseline.Slots)); slot++)
            {
                // Pooled pairs share each unit's draws, so their units stay open until the last of them.
                var unit = comparison.Pairs.Count > 1 ? (0, slot) : (slot, 0);
                Add(own[response], unit, value.In(response, slot), baseline.In(response, slot), isBatched);
            }
        }
    }

    /// <param name="isBatch">Whether the sums are over many units, which then all count.</param>
    private static void Add(Differences to, (long Round, long Key) unit, Sum value, Sum baseline, bool isBatch)
    {
        var most = isBatch ? long.MaxValue : 1;
        var pairs = Math.Min(most, Math.Min(value.Count, baseline.Count));
        to.Unmatched += Math.Min(most, Math.Max(value.Count, baseline.Count)) - pairs;
        for (var pair = 0; pair < pairs; pair++)
        {
            to.Mean.Add(unit.Round, unit.Key, value.Mean - baseline.Mean);
        }
    }

    private readonly record struct Sum(double Total, long Count)
    {
        public double Mean => Total / Count;
    }

    /// <summary>A design point's sums over its latest round: for each response, one in each slot.</summary>
    private sealed class Side(int slots)
    {
        private double[] totals = [];
        private int[] counts = [];

        public int Slots => slots;

        public int Round { get; private set; }

        public void TurnTo(int round)
        {
            if (round != Round)
            {
                Round = round;
                Array.Clear(totals);
                Array.Clear(counts);
            }
        }

        public void Add(int response, long unit, double value)
        {
            if (!double.IsFinite(value))
            {
                return;
            }

            if (response * slots >= totals.Length)
            {
                Array.Resize(ref totals, (response + 1) * slots);
                Array.Resize(ref counts, totals.Length);
            }

            var place = (response * slots) + (int)(unit % slots);
            totals[place] += value;
            counts[place]++;
        }

        public Sum In(int response, int slot)
        {
            var place = (response * slots) + slot;
            return place < totals.Length ? new(totals[place], counts[place]) : default;
        }

        public Sum Total(int response)
        {
            var all = default(Sum);
            for (var slot = 0; slot < slots; slot++)
            {
                var (total, count) = In(response, slot);
                all = new(all.Total + total, all.Count + count);
            }

            return all;
        }
    }
}
