namespace EnsembleCluster.Equations.Copies;

/// <summary>Formulas that keep a step or throw it away, and choose the length of the next.</summary>
internal sealed class StepVerdict
{
    private const double Safety = 0.85;
    private const double MostGrowth = 4;
    private const double LeastGrowth = 0.1;

    // A small oscillation makes no error to speak of, and a longer step than this many radians would damp it away.
    private const double MostTurn = 1.5;

    // A mode that only decays needs no more than a stable step.
    private const double MostDecay = 4;

    /// <param name="paces">From <see cref="Smoothness.Paces"/>.</param>
    public StepVerdict(
        UnrolledModel model, SmoothRows rows, SmoothStep step, Formula[] rates, Formula[] paces, double tolerance)
    {
        var length = rows.Length;
        var error = step.SquaredError(tolerance);
        var pace = step.AtEnd.Of(paces).Aggregate((Formula)0, (most, one) => (one > most).Choose(one, most));
        var isAccurate = (error <= 1) & (length * pace <= 2);
        var isNearLoss = isAccurate & Formula.Any(Enumerable.Range(0, model.Populations).Select(NearsThreshold));
        IsKept = isAccurate.Unless(isNearLoss);

        // Where the ideal step is shrinking, it is taken to go on so. That spares most of the steps that would fail.
        var ideal = length * Safety * InverseRoot((error < 1e30).Choose(error.AtLeast(1e-30), 1e30), halvings: 4);
        var foreseen = IsKept.Choose(ideal * (ideal / rows.LastIdeal).AtMost(1).AtLeast(0.5), ideal);
        var byError = foreseen.AtMost(MostGrowth * length).AtLeast(LeastGrowth * length);

        var reaches = rows.Stop - rows.Elapsed <= length;
        var hasStopped = IsKept & reaches;
        var wanted = (hasStopped | isNearLoss).Choose(rows.Wanted, byError).AtMost(rows.LongestStep);
        var byPace = paces.Length == 0 ? wanted : wanted.AtMost((1 / pace).AtLeast(LeastGrowth * length));

        var speed = step.AtEnd.Of(SquaredSpeed(model, rates));
        var byMode = InverseRoot((speed < 1e300).Choose(speed.AtLeast(1e-300), 1e300), halvings: 1);
        var isHeld = IsKept & (byMode < byPace);
        var stepsToReview = rows.StepsToReview - 1;
        Updates =
        [
            new(rows.Wanted, isHeld.Choose(byMode, byPace)),
            new(rows.LastIdeal, IsKept.Unless(reaches).Choose(ideal, rows.LastIdeal)),
            new(rows.Elapsed, IsKept.Choose(reaches.Choose(rows.Stop, rows.Elapsed + length), rows.Elapsed)),
            new(rows.Stop, hasStopped.Choose(rows.End, rows.Stop)),
            new(rows.StepsToReview, stepsToReview),
            new(rows.StrainedSteps, IsKept.Unless(isHeld).Choose(rows.StrainedSteps, rows.StrainedSteps + 1)),
            new(rows.IsNearLoss, isNearLoss),
            .. RowUpdate.Each(rows.TriedValues, step.Values),
            .. RowUpdate.Each(rows.TriedSlopes, step.EndSlopes),
            .. IfKept(rows.Values, step.Values),
            .. IfKept(rows.Slopes[0], step.EndSlopes),
        ];
        Signal = isNearLoss | (hasStopped & (rows.End <= rows.Stop)) | (stepsToReview <= 0);

        // A trough between the ends lies above the tangents at both.
        Formula NearsThreshold(int population)
        {
            var (start, end) = (rows.Values[population], step.Values[population]);
            var trough = (start + (length * rows.Slopes[0][population]))
                .AtLeast(end - (length * step.EndSlopes[population]));
            return (start > 0) & (end.AtMost(trough) <= rows.Threshold);
        }
    }

    public Formula IsKept { get; }

    public RowUpdate[] Updates { get; }

    /// <summary>Whether the lane needs attention.</summary>
    public Formula Signal { get; }

    public IEnumerable<RowUpdate> IfKept(Row[] rows, IEnumerable<Formula> values) =>
        rows.Zip(values, (row, value) => new RowUpdate(row, IsKept.Choose(value, row)));

    // x to the power of -1 / 2^halvings, within a few percent: the bits of a number are nearly its logarithm.
    private static Formula InverseRoot(Formula x, int halvings)
    {
        var one = BitConverter.DoubleToInt64Bits(0.97);
        return Formula.Of(FormulaKind.SubtractBits, Formula.OfBits(one + (one >> halvings)), x >>> halvings);
    }

    /// <summary>
    /// The inverse square of the longest step that follows every mode. It comes from the Jacobian's loops through one
    /// state and through two, which unlike a norm don't depend on the states' units.
    /// </summary>
    private static Formula SquaredSpeed(UnrolledModel model, Formula[] rates)
    {
        var columns = Array.ConvertAll(model.States, state => Slopes.By(state).Of(rates));
        return Enumerable.Range(0, rates.Length).Select(state =>
        {
            var own = columns[state][state];
            var alone = Formula.Of(FormulaKind.Max, own * (1 / MostTurn), own * (-1 / MostDecay));
            var inPairs = Formula.Sum(Enumerable.Range(0, rates.Length)
                .Where(other => other != state)
                .Select(other => (First: Math.Min(state, other), Second: Math.Max(state, other)))
                .Select(pair => (columns[pair.First][pair.Second] * columns[pair.Second][pair.First]).Magnitude()));
            return (alone * alone) + (inPairs * (1 / (MostTurn * MostTurn)));
        }).Aggregate((most, one) => Formula.Of(FormulaKind.Max, most, one));
    }
}
