namespace EnsembleCluster.Engine.Stopping;

/// <summary>Sees that a study's result shows the estimates that its target is on.</summary>
internal static class UntilHeadline
{
    // A headline is stored with its run's state, and sent with each status.
    private const int MostRows = 12;

    /// <summary>The same headline if it has them already, and otherwise with them after it.</summary>
    public static Headline AddedTo(Headline headline, UntilPlan plan, IEnumerable<Interval> estimates)
    {
        var shown = headline.Further.Prepend(headline).SelectMany(table => table.Estimates)
            .Select(one => (one.Value, one.Low, one.High))
            .ToHashSet();
        List<Interval> own = [.. estimates.Take(MostRows)];
        if (own.TrueForAll(one => double.IsNaN(one.Value) || shown.Contains((one.Value, one.Low, one.High))))
        {
            return headline;
        }

        string NameOf(int number) => plan.NameOf(number) is { Length: > 0 } name ? name : "mean";
        var table = new Headline(
            $"The target: {plan.Target.Subject()}",
            [.. own.Select((one, number) => one.Labelled(NameOf(number)))],
            plan.Count > MostRows ? $"these are the first {MostRows} of {plan.Count:N0}" : "");
        return headline with { Further = [.. headline.Further, table] };
    }
}
