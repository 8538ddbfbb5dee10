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

    public SmoothStep(UnrolledModel model, SmoothRows rows, Formula[] rates)
    {
        this.model = model;
        this.rows = rows;
        Rates = rates;
        LiveRates =
            [.. rates.Select((rate, place) => place < model.Populations ? rate & (model.States[place] > 0) : rate)];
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
        Formula[] lengths =
            [.. rows.Values.Select((value, place) => place < model.Populations ? length & (value > 0) : length)];
        yield return [new(rows.Length, length), .. RowUpdate.Each(rows.Lengths, lengths), .. Stage(1, length, lengths)];
        for (var stage = 2; stage < Stages; stage++)
        {
            yield return [.. Stage(stage, rows.Length, rows.Lengths)];
        }

        // The errors are gathered state by state, while its slopes are at hand.
        foreach (var (place, value) in PointAt(Stages, rows.Lengths).Index())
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
        var fine = rows.FineError / allowed;

        // Dividing by an overflow would make the error of a wild step 0.
        var both = rows.FineError + (0.01 * rows.CoarseError) + Tiny;
        return (both < 1e100).Choose(fine * fine / both, double.NaN);
    }

    private static double Weight(int stage, int earlier) => DormandPrinceTableau.A[(stage * (stage - 1) / 2) + earlier];

    private IEnumerable<RowUpdate> Stage(int stage, Formula length, Formula[] lengths) => RowUpdate.Each(
        rows.Slopes[stage], At(DormandPrinceTableau.Nodes[stage - 1] * length, PointAt(stage, lengths)).Of(Rates));

    private Formula[] PointAt(int stage, Formula[] lengths) =>
    [
        .. rows.Values.Select((value, place) =>
            value + (lengths[place] * Blend(place, stage, earlier => Weight(stage, earlier)))),
    ];

    /// <summary>Of orders 5 and 3, relative to the state's size.</summary>
    private (Formula Fifth, Formula Third) ErrorsOf(int place, Formula end)
    {
        var weight = rows.Lengths[place] / (rows.Values[place].Magnitude().AtLeast(end.Magnitude()) + Tiny);
        var fifth = Blend(place, Stages, stage => DormandPrinceTableau.Outputs[3 * stage]);

        // All but three of its weights are those of the result, whose sum is at hand.
        var third = Blend(place, Stages, stage => Weight(Stages, stage))
            + Blend(place, Stages, stage => DormandPrinceTableau.Outputs[(3 * stage) + 1] - Weight(Stages, stage));
        return (fifth * weight, third * weight);
    }

    private Formula Blend(int place, int stages, Func<int, double> weight) => Rates[place].Value == 0
        ? 0
        : Formula.Sum(Enumerable.Range(0, stages).Select(stage => weight(stage) * rows.Slopes[stage][place]));
}
