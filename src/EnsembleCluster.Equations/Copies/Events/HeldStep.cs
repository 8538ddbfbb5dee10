using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Equations.Copies;

/// <summary>Shows a copy's observers the state of its lane from one event to the next.</summary>
internal sealed class HeldStep(Copy copy, UnrolledModel model) : IStep
{
    private readonly int[] populations = [.. Enumerable.Range(0, model.Populations)];
    private readonly double[] held = new double[model.States.Length];
    private BoundModel? evaluator;

    public double Time { get; private set; }

    public double End { get; private set; }

    public double Length => End - Time;

    public double Share => 1;

    public double Unit => 1;

    public bool IsFinal => true;

    public bool IsSteady => true;

    public ReadOnlySpan<int> AmountVariables => populations;

    public ReadOnlySpan<double> Amounts(double share) => held.AsSpan(0, populations.Length);

    public void Read(double share, Span<double> values) => held.CopyTo(values);

    public double OutputsAreSmoothUntil(double from) => 1;

    public void Outputs(double share, Span<double> outputs)
    {
        evaluator ??= new(model.Template.Model, copy.Inputs);
        evaluator.MoveTo(copy.Inputs.StartTime + Time, held);
        evaluator.Outputs(outputs);
    }

    public void Hold(double[] start) => start.CopyTo(held, 0);

    /// <summary>Follows each step of the lane.</summary>
    public void Follow(Block block, EventRows rows, int lane)
    {
        ShowUntil(block[rows.Elapsed, lane]);
        block.Read(model.States, lane, held);
    }

    public void Finish()
    {
        ShowUntil(copy.Duration);
        foreach (var observer in copy.Observers)
        {
            observer.Reach(copy.Duration, held);
        }
    }

    // A state that lasts no time, between two events of one moment, is not shown.
    private void ShowUntil(double until)
    {
        if (until > End)
        {
            (Time, End) = (End, until);
            foreach (var observer in copy.Observers)
            {
                observer.Reach(Time, held);
                observer.Observe(this);
            }
        }
    }
}
