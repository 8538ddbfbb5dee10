namespace EnsembleCluster.Equations;

/// <summary>
/// Warns of a condition on something noisy that its event leaves as it is. A noisy path that meets a border crosses it
/// again without end, so the number of firings would only tell the length of the steps. One that sets
/// constants does no harm by firing again.
/// </summary>
internal static class ChatteringEvents
{
    public static IEnumerable<string> In(CheckedModel model)
    {
        Quantity[] whites =
            [.. model.States.Where(state => state.Noise is { IsWhite: true }).Select(state => state.Value)];
        var rough = model.States
            .Where(state => state.Noise is not null || new[] { state.Rate }.AndAllNeeded().Overlaps(whites))
            .Select(state => state.Value)
            .ToList();
        return
            from one in model.Events
            where one.Trigger is OnCondition { Term: not Binary { Operation: BinaryOperation.Equal } }
            where one.Assignments.Any(assignment => assignment.Value.Varies)
            let read = one.Trigger.Terms.AllNeeded()
            where read.Overlaps(rough) && !one.Assignments.Any(assignment => read.Contains(assignment.Target.Target))
            let origin = model.Origins[one.Trigger.Terms[0]]
            select origin.Source.Remark(
                origin.Start,
                $"under noise, {origin.Text} turns true many times at each crossing, and the more often the finer the "
                + $"steps. To have {one.Name} fire once, add a state armed, write armed * ({origin.Text}), and set "
                + "armed to 0. Another event can set it to 1 again, well away from the border.");
    }
}
