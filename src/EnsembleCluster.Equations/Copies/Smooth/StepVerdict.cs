namespace EnsembleCluster.Equations.Copies;

/// <summary>Formulas that keep a step or throw it away, and choose the length of the next.</summary>
internal sealed class StepVerdict
{
    private const int FewestSteps = 100;

    // A wide margin, since a step that is thrown away costs as much as one that is kept.
    private const double Safety = 0.62;
    private const double SteepestTrend = 0.7;
    private const double MostGrowth = 4;
    private const double LeastGrowth = 0.1;

    // A small oscillation makes no error to speak of, and a longer step than this many radians would damp it away.
    private const double MostTurn = 2;

    // A mode that only decays needs no more than a stable step.
    private const double MostDecay = 5;

    private readonly UnrolledModel model;
    private readonly SmoothRows rows;

    /// <param name="paces">From <see cref="Smoothness.Paces"/>.</param>
    public StepVerdict(UnrolledModel model, SmoothRows rows, SmoothStep step, Formula[] paces)
    {
        this.model = model;
        this.rows = rows;
        Judging = Judge(step, paces);
        (Moving, Signal) = Move(hasPace: paces.Length > 0);
    }

    /// <summary>Looks at the end of the step, and decides whether it is kept.</summary>
    public RowUpdate[] Judging { get; }

    /// <summary>Goes on to that end if so, and chooses the next length.</summary>
    public RowUpdate[] Moving { get; }

    /// <summary>Whether the lane needs attention. It belongs to <see cref="Moving"/>.</summary>
    public Formula Signal { get; }

    // x to the power of -1 / 2^halvings, within a few percent: the bits of a number are nearly its logarithm.
    private static Formula InverseRoot(Formula x, int halvings)
    {
        var one = BitConverter.DoubleToInt64Bits(0.97);
        return Formula.Of(FormulaKind.SubtractBits, Formula.OfBits(one + (one >> halvings)), x >>> halvings);
    }

    private RowUpdate[] Judge(SmoothStep step, Formula[] paces)
    {
        var slopes = step.AtEnd.Of(step.LiveRates);
        var error = step.SquaredError();
        var pace = step.AtEnd.Of(paces).Aggregate((Formula)0, (most, one) => (one > most).Choose(one, most));
        var isAccurate = paces.Length == 0 ? error <= 1 : (error <= 1) & (rows.Length * pace <= 2);
        var isNearLoss = isAccurate & Formula.Any(slopes[..model.Populations].Select(NearsThreshold));
        return
        [
            new(rows.Error, (error < 1e30).Choose(error.AtLeast(1e-30), 1e30)),
            .. RowUpdate.Each(paces.Length == 0 ? [] : [rows.Pace], [pace]),
            .. RowUpdate.Each(rows.TriedSlopes, slopes),
            new(rows.LongestForModes, InverseRoot(step.AtEnd.Of(SquaredSpeed(step.Rates)), halvings: 1)),
            new(rows.IsNearLoss, isNearLoss),
            new(rows.IsKept, isAccurate.Unless(isNearLoss)),
        ];
    }

    // A trough between the ends lies above the tangents at both.
    private Formula NearsThreshold(Formula endSlope, int population)
    {
        var (start, end) = (rows.Values[population], rows.TriedValues[population]);
        var trough = (start + (rows.Length * rows.Slopes[0][population])).AtLeast(end - (rows.Length * endSlope));
        return end.AtMost(trough) <= rows.Thresholds[population];
    }

    private (RowUpdate[] Updates, Formula Signal) Move(bool hasPace)
    {
        var (length, isKept) = (rows.Length, rows.IsKept);

        // Where the ideal step is shrinking, it is taken to go on so. That spares most of the steps that would fail.
        var ideal = length * Safety * InverseRoot(rows.Error, halvings: 4);
        var foreseen = isKept.Choose(ideal * (ideal / rows.LastIdeal).AtMost(1).AtLeast(SteepestTrend), ideal);
        var byError = foreseen.AtMost(MostGrowth * length).AtLeast(LeastGrowth * length);

        var reaches = rows.Stop - rows.Elapsed <= length;
        var hasStopped = isKept & reaches;
        var wanted = (hasStopped | rows.IsNearLoss).Choose(rows.Wanted, byError)
            .AtMost(rows.Duration * (1.0 / FewestSteps));
        var byPace = hasPace ? wanted.AtMost((1 / rows.Pace).AtLeast(LeastGrowth * length)) : wanted;
        var isHeld = isKept & (rows.LongestForModes < byPace);
        var stepsToReview = rows.StepsToReview - 1;
        RowUpdate[] updates =
        [
            new(rows.Wanted, isHeld.Choose(rows.LongestForModes, byPace)),
            new(rows.LastIdeal, isKept.Unless(reaches).Choose(ideal, rows.LastIdeal)),
            new(rows.Elapsed, hasStopped.Choose(rows.Stop, rows.Elapsed + (length & isKept))),
            new(rows.Stop, hasStopped.Choose(rows.End, rows.Stop)),
            new(rows.KeptSteps, rows.KeptSteps + (1 & isKept)),
            new(rows.StepsToReview, stepsToReview),
            new(rows.StrainedSteps, rows.StrainedSteps + ((Formula)1).Unless(isKept.Unless(isHeld))),
            .. rows.IfKept(rows.Values, rows.TriedValues),
            .. rows.IfKept(rows.Slopes[0], rows.TriedSlopes),
        ];
        return (updates, rows.IsNearLoss | (hasStopped & (rows.End <= rows.Stop)) | (stepsToReview <= 0));
    }

    /// <summary>
    /// The inverse square of the longest step that follows every mode. It comes from the Jacobian's loops through one
    /// state and through two, which unlike a norm don't depend on the states' units.
    /// </summary>
    private Formula SquaredSpeed(Formula[] rates)
    {
        var columns = Array.ConvertAll(model.States, state => Slopes.By(state).Of(rates));
        Formula Loop(int one, int other) => one < other
            ? (columns[one][other] * columns[other][one]).Magnitude()
            : Loop(other, one);
        Formula Through(int state)
        {
            var alone = columns[state][state].AtLeast(columns[state][state] * (-MostTurn / MostDecay));
            var others = Enumerable.Range(0, rates.Length).Where(other => other != state);
            return (alone * alone) + Formula.Sum(others.Select(other => Loop(state, other)));
        }

        Formula[] each = [.. Enumerable.Range(0, rates.Length).Select(Through)];
        var most = each.Aggregate((sofar, one) => sofar.AtLeast(one)) * (1 / (MostTurn * MostTurn));
        return (Formula.Sum(each) < 1e300).Choose(most.AtLeast(1e-300), 1e300);
    }
}
