namespace EnsembleCluster.Equations.Copies;

/// <summary>What each lane's next event does to its state and to its window, as formulas.</summary>
internal sealed class EventStep(UnrolledModel model, EventRows rows, EventRace race, UnrolledSet[] sets)
{
    // No number of firings that a run may have takes a finite state past the largest double by steps of this size.
    private const double SafeStep = 1e280;

    /// <summary>The lanes that have met a rate or a new value that fails a run.</summary>
    public Formula IsFaulty => (rows.End < 0) | Not(race.IsSound);

    public RowUpdate[] Fire
    {
        get
        {
            var elapsed = race.GoesOn.Choose(race.Moment, rows.Elapsed);
            var faults = Formula.Any(sets.Select(set => race.Fires(set.Channel) & IsAnyNotFinite(set.Values)));
            RowUpdate[] updates =
            [
                .. model.States.Select((row, place) => new RowUpdate(row, NewValue(place))),
                .. rows.LastThere.Zip(model.States, (row, size) => new RowUpdate(row, (size > 0).Choose(elapsed, row))),
                .. sets.Where(set => set.Draws).Select(set => Count(set.Channel)),
                new(rows.End, faults.Choose(-1, rows.End)),
                new(rows.Elapsed, elapsed),
                .. race.Pass,
            ];
            var atMoment = Rewriting.Replacing([model.Time], [rows.Origin + race.Moment]);
            var changes = updates.Where(one => one.Value != one.Row);
            return [.. changes.Select(one => one with { Value = atMoment.Of(one.Value) })];
        }
    }

    /// <summary>Adds the state before the event to the window.</summary>
    public RowUpdate[] Tally(int[][] sums, Formula[] outputs)
    {
        var until = race.Moment.AtMost(rows.Duration);
        var weight = until - rows.Tallied;
        var counts = until > rows.Tallied.AtLeast(rows.Opened);
        Formula[] values = [.. sums.Select(places => Formula.Sum(places.Select(place => model.States[place])))];
        IEnumerable<RowUpdate> Where(Formula mask, Row[] to, Formula[] from, Func<Formula, Formula, Formula> join) =>
            to.Zip(from, (row, value) => new RowUpdate(row, mask.Choose(join(row, value), row)));
        return
        [
            .. Where(counts, rows.Integrals, values, (sum, value) => sum + (weight * value)),
            .. Where(weight > 0, rows.OutputIntegrals, outputs, (sum, value) => sum + (weight * value)),
            .. Where(counts, rows.Lowest, values, (low, value) => (value < low).Choose(value, low)),
            .. Where(counts, rows.Highest, values, (high, value) => (value > high).Choose(value, high)),
            new(rows.Tallied, until),
        ];
    }

    private static Formula Not(Formula mask) => Formula.OfBits(-1).Unless(mask);

    private RowUpdate Count(LaneChannel channel) =>
        new(channel.Number, race.Fires(channel).Choose(KeyedFormulas.Plus(channel.Number, 1), channel.Number));

    private Formula IsAnyNotFinite(IEnumerable<Formula> values) => Formula.Any(
        from value in values
        where !IsSurelyFinite(value)
        select Not(value.Magnitude() < double.PositiveInfinity));

    private bool IsSurelyFinite(Formula value) => value switch
    {
        { Value: { } number } => Math.Abs(number) < SafeStep,
        { Kind: FormulaKind.Add or FormulaKind.Subtract, Inputs: [var state, { Value: not null } step] } =>
            model.States.Contains(state) && IsSurelyFinite(step),
        _ => model.States.Contains(value),
    };

    private Formula NewValue(int state)
    {
        var value = race.After(model.States[state], one => sets.First(set => set.Channel == one).ValueAt(state));
        return state < model.Populations ? (value > rows.Threshold).Choose(value, 0) : value;
    }
}
