using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Equations.Copies;

/// <summary>One step of DOP853 as formulas: its stages, its end and its error. Populations are plain amounts.</summary>
internal sealed class SmoothStep
{
    private const int Stages = DormandPrinceTableau.Stages;

    // Along a cycle, the error in phase grows as the square of the steps. So a run of more steps than this tightens its
    // tolerance by that square, as far as the least.
    private const double StepsAtFullTolerance = 300;
    private const double LeastTolerance = 1e-9;

    // Keeps the relative error of a state that stays at 0 from being NaN.
    private const double Tiny = 1e-290;

    private readonly UnrolledModel model;
    private readonly SmoothRows rows;

    // For each state, whether it is a population that its own rate might bring back once it is lost.
    private readonly bool[] needsHolding;

    public SmoothStep(UnrolledModel model, SmoothRows rows, Formula[] rates)
    {
        this.model = model;
        this.rows = rows;
        Rates = rates;
        needsHolding = [.. rates.Select((rate, place) => place < model.Populations && !Vanishes(rate, place))];
        LiveRates = [.. rates.Select((rate, place) => needsHolding[place] ? rate & (model.States[place] > 0) : rate)];
        InTime = Slopes.Along([model.Time, .. model.States], [1.0, .. LiveRates]);
        AtEnd = At(rows.Length, rows.TriedValues);
    }

    /// <summary>As the model has them. The stages need no more, since a lost population's step has no length.</summary>
    public Formula[] Rates { get; }

    /// <summary>The same, but 0 for a population that is lost.</summary>
    public Formula[] LiveRates { get; }

    /// <summary>The second derivatives, as formulas of the model.</summary>
    public Formula[] Bends => InTime.Of(LiveRates);

    /// <summary>Gives the rate of change of a formula of the model.</summary>
    public Rewriting InTime { get; }

    /// <summary>Gives a formula of the model at the end of the step.</summary>
    public Rewriting AtEnd { get; }

    /// <summary>Gives formulas of the model at a state, so long after the start of the step.</summary>
    public Rewriting At(Formula delay, Formula[] values) =>
        Rewriting.Replacing([model.Time, .. model.States], [rows.Origin + rows.Elapsed + delay, .. values]);

    /// <summary>They choose the length, find each stage's slopes, and end with the values and their errors.</summary>
    public IEnumerable<RowUpdate[]> Passes()
    {
        var length = rows.Wanted.AtMost(rows.Stop - rows.Elapsed);
        yield return [new(rows.Length, length), .. Stage(1, length)];
        for (var stage = 2; stage < Stages; stage++)
        {
            yield return [.. Stage(stage, rows.Length)];
        }

        // The errors are gathered state by state, while its slopes are at hand.
        foreach (var (place, value) in PointAt(Stages, rows.Length).Index())
        {
            var (fifth, third) = ErrorsOf(place, value);
            yield return
            [
                new(rows.TriedValues[place], value),
                new(rows.FineError, place == 0 ? fifth * fifth : rows.FineError + (fifth * fifth)),
                new(rows.CoarseError, place == 0 ? third * third : rows.CoarseError + (third * third)),
            ];
        }
    }

    /// <summary>The square of the step's error over what is allowed to it.</summary>
    public Formula SquaredError()
    {
        var ofFull = StepsAtFullTolerance * (rows.Elapsed + rows.Length) / (rows.Duration * (rows.KeptSteps + 1));
        var allowed = (rows.Tolerance * ofFull * ofFull).AtLeast(LeastTolerance).AtMost(rows.Tolerance);
        var (fifth, third) = (FifthWeight(0) * FifthWeight(0), Weight(Stages, 0) * Weight(Stages, 0));
        var fine = rows.FineError / allowed;

        // Dividing by an overflow would make the error of a wild step 0.
        var both = (rows.FineError * (1 / fifth)) + (rows.CoarseError * (0.01 * third / (fifth * fifth))) + Tiny;
        return (both < 1e100).Choose(fine * fine / both, double.NaN);
    }

    private static double Weight(int stage, int earlier) => DormandPrinceTableau.A[(stage * (stage - 1) / 2) + earlier];

    private static double FifthWeight(int stage) => DormandPrinceTableau.Outputs[3 * stage];

    private static double ThirdWeight(int stage) => DormandPrinceTableau.Outputs[(3 * stage) + 1];

    // Whether a rate is 0 wherever its state is.
    private bool Vanishes(Formula rate, int place) => new Rewriting((formula, inputs) =>
        formula == model.States[place] || (formula.Kind == FormulaKind.Divide && inputs[0].Value == 0)
            ? 0
            : formula.With(inputs)).Of(rate).Value == 0;

    private Formula LengthFor(int place, Formula length) =>
        needsHolding[place] ? length & (rows.Values[place] > 0) : length;

    private IEnumerable<RowUpdate> Stage(int stage, Formula length) => RowUpdate.Each(
        rows.Slopes[stage], At(DormandPrinceTableau.Nodes[stage - 1] * length, PointAt(stage, length)).Of(Rates));

    // The first weight is taken out of each sum, which saves a product for every state.
    private Formula[] PointAt(int stage, Formula length) =>
    [
        .. rows.Values.Select((value, place) => value
            + (LengthFor(place, length * Weight(stage, 0))
                * Blend(place, stage, earlier => Weight(stage, earlier) / Weight(stage, 0)))),
    ];

    /// <summary>As <see cref="SmoothRows.FineError"/> and <see cref="SmoothRows.CoarseError"/> sum them.</summary>
    private (Formula Fifth, Formula Third) ErrorsOf(int place, Formula end)
    {
        var weight = LengthFor(place, rows.Length) / (rows.Values[place].Magnitude().AtLeast(end.Magnitude()) + Tiny);
        var fifth = Blend(place, Stages, stage => FifthWeight(stage) / FifthWeight(0));

        // All but three of its weights are those of the result, whose sum is at hand.
        var ofResult = Blend(place, Stages, stage => Weight(Stages, stage) / Weight(Stages, 0));
        var third = Blend(
            place, Stages, stage => (ThirdWeight(stage) - Weight(Stages, stage)) / Weight(Stages, 0), ofResult);
        return (fifth * weight, third * weight);
    }

    private Formula Blend(int place, int stages, Func<int, double> weight, Formula? onto = null)
    {
        var terms = rows.Slopes[..stages].Select((slopes, stage) => weight(stage) * slopes[place]);
        return Rates[place].Value == 0 ? 0 : Formula.Sum([onto ?? 0, .. terms]);
    }
}
