using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Equations.Copies;

/// <summary>One step of DOP853 as formulas: its stages, its end and its error. Populations are plain amounts.</summary>
internal sealed class SmoothStep
{
    private const int Stages = DormandPrinceTableau.Stages;

    // Keeps the relative error of a state that stays at 0 from being NaN.
    private const double Tiny = 1e-300;

    private readonly UnrolledModel model;
    private readonly SmoothRows rows;
    private readonly Formula[] rates;

    public SmoothStep(UnrolledModel model, SmoothRows rows, Formula[] rates)
    {
        this.model = model;
        this.rows = rows;
        this.rates = [.. rates.Select((rate, place) => place < model.Populations ? WhileThere(place, rate) : rate)];
        RawRates = rates;
        InTime = Slopes.Along([model.Time, .. model.States], [1.0, .. this.rates]);
        Values = PointAt(Stages, rows.Length, rows.Lengths);
        AtEnd = At(rows.Length, Values);
        EndSlopes = AtEnd.Of(this.rates);
    }

    /// <summary>Gives the rate of change of a formula of the model.</summary>
    public Rewriting InTime { get; }

    /// <summary>Gives a formula of the model at the end of the step.</summary>
    public Rewriting AtEnd { get; }

    /// <summary>At the end of the step.</summary>
    public Formula[] Values { get; }

    public Formula[] EndSlopes { get; }

    /// <summary>The second derivatives, as formulas of the model.</summary>
    public Formula[] Bends => field ??= InTime.Of(rates);

    // The stages need no mask, since a lost population's step has no length.
    private Formula[] RawRates { get; }

    /// <summary>Gives formulas of the model at a state, so long after the start of the step.</summary>
    public Rewriting At(Formula delay, Formula[] values) =>
        Rewriting.Replacing([model.Time, .. model.States], [rows.Origin + rows.Elapsed + delay, .. values]);

    /// <summary>The first chooses the step's length. Each finds the slopes of one more stage.</summary>
    public IEnumerable<RowUpdate[]> StageUpdates()
    {
        var length = rows.Wanted.AtMost(rows.Stop - rows.Elapsed);
        Formula[] lengths =
            [.. rows.Values.Select((value, place) => place < model.Populations ? length & (value > 0) : length)];
        yield return [new(rows.Length, length), .. RowUpdate.Each(rows.Lengths, lengths), .. Stage(1, length, lengths)];
        for (var stage = 2; stage < Stages; stage++)
        {
            yield return [.. Stage(stage, rows.Length, rows.Lengths)];
        }
    }

    /// <summary>The square of the error over its tolerance. Each state's is relative to its own size.</summary>
    public Formula SquaredError(double tolerance)
    {
        Formula fifth = 0, third = 0;
        for (var place = 0; place < Values.Length; place++)
        {
            var size = rows.Values[place].Magnitude().AtLeast(Values[place].Magnitude()) + Tiny;
            var weight = rows.Lengths[place] / size;
            var fine = Blend(place, Stages, stage => DormandPrinceTableau.Outputs[3 * stage] / tolerance) * weight;
            var coarse = Blend(place, Stages, stage => DormandPrinceTableau.Outputs[(3 * stage) + 1] / tolerance) * weight;
            fifth += fine * fine;
            third += coarse * coarse;
        }

        // Dividing by an overflow would make the error of a wild step 0.
        var both = fifth + (0.01 * third) + Tiny;
        return (both < double.PositiveInfinity).Choose(fifth * (fifth / both), double.NaN);
    }

    private Formula WhileThere(int population, Formula rate) => (model.States[population] > 0).Choose(rate, 0);

    private IEnumerable<RowUpdate> Stage(int stage, Formula length, Formula[] lengths) => RowUpdate.Each(
        rows.Slopes[stage],
        At(DormandPrinceTableau.Nodes[stage - 1] * length, PointAt(stage, length, lengths)).Of(RawRates));

    private Formula[] PointAt(int stage, Formula length, Formula[] lengths) =>
    [
        .. rows.Values.Select((value, place) => value
            + ((place < model.Populations ? lengths[place] : length)
                * Blend(place, stage, earlier => DormandPrinceTableau.A[(stage * (stage - 1) / 2) + earlier]))),
    ];

    private Formula Blend(int place, int stages, Func<int, double> weight) => RawRates[place].Value == 0
        ? 0
        : Formula.Sum(Enumerable.Range(0, stages).Select(stage => weight(stage) * rows.Slopes[stage][place]));
}
