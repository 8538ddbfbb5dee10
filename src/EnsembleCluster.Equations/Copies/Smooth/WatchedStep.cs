using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Equations.Copies;

/// <summary>Shows the steps of one lane to its copy's observers.</summary>
internal sealed class WatchedStep(Copy copy, UnrolledModel model) : IStep
{
    private readonly CurveEnd<double>[] ends = new CurveEnd<double>[model.States.Length];
    private readonly double[] curves = new double[Quintic.Terms * model.States.Length];
    private readonly double[] values = new double[model.States.Length];
    private BoundModel? evaluator;

    public double Time { get; private set; }

    public double End { get; private set; }

    public double Length => End - Time;

    public double Share => 1;

    public double Unit => 1;

    public bool IsFinal => true;

    public ReadOnlySpan<int> AmountVariables => Enumerable.Range(0, model.Populations).ToArray();

    public ReadOnlySpan<double> Amounts(double share)
    {
        Read(share, values);
        return values.AsSpan(0, model.Populations);
    }

    public void Read(double share, Span<double> values)
    {
        for (var place = 0; place < ends.Length; place++)
        {
            values[place] = share == 1 ? ends[place].Value : Quintic.At<double>(CurveOf(place), share);
        }
    }

    public double OutputsAreSmoothUntil(double from) => 1;

    public void Outputs(double share, Span<double> outputs)
    {
        Read(share, values);
        evaluator ??= new(model.Template.Model, copy.Inputs);
        evaluator.MoveTo(copy.Inputs.StartTime + Time + (share * Length), values);
        evaluator.Outputs(outputs);
    }

    public void Reach(double time, double[] state)
    {
        foreach (var observer in copy.Observers)
        {
            observer.Reach(time, state);
        }
    }

    /// <summary>Follows each step that the lane tries. One that was not kept leaves the time as it was.</summary>
    public void Follow(Block block, SmoothRows rows, int lane)
    {
        (Time, End) = (End, block[rows.Elapsed, lane]);
        for (var place = 0; place < ends.Length; place++)
        {
            var end = new CurveEnd<double>(
                block[rows.Values[place], lane], block[rows.Slopes[0][place], lane], block[rows.Bends[place], lane]);
            Quintic.Fit(ends[place], end, Length, static number => number, CurveOf(place));
            ends[place] = end;
        }

        foreach (var observer in End > Time ? copy.Observers : [])
        {
            observer.Observe(this);
        }
    }

    private Span<double> CurveOf(int place) => curves.AsSpan(Quintic.Terms * place, Quintic.Terms);
}
