using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>The flow of a model with no rates, whose state waits for the next event. It is its own step.</summary>
internal sealed class StillFlow(ModelSystem system, Course course) : IFlow, IStep
{
    private readonly int[] amounts = [.. Enumerable.Range(0, system.PopulationCount)];
    private readonly bool outputsDrift = system.Events.OutputsDrift;
    private readonly StepClock clock = new(course.Origin);
    private double[] values = [];
    private HeldPath? path;
    private BoundModel? evaluator;
    private SmoothStretches? ofOutputs;

    public double Time { get; private set; }

    public double Length { get; private set; }

    public double Share { get; private set; }

    public double End { get; private set; }

    public double Unit => 1;

    public bool IsFinal => true;

    public bool IsSteady => !outputsDrift;

    public IPath Path => (path ??= new(course.Origin, values)).Along(Time, Length);

    public ReadOnlySpan<int> AmountVariables => amounts;

    public bool Advance(Journey journey, double end, CancellationToken cancellation)
    {
        values = journey.Values;
        var events = journey.Sought;
        for (var isDue = false; journey.Time < end && !isDue; journey.Time = End)
        {
            cancellation.ThrowIfCancellationRequested();
            Time = journey.Time;
            End = events is not null || outputsDrift ? Math.Min(end, NextCorner()) : end;
            Length = End - Time;
            Share = 1;
            if (events?.Search(this) is < 1 and var share)
            {
                Share = share;
                End = Math.Min(End, Time + (Length * share));
            }

            foreach (var observer in course.Observers)
            {
                observer.Observe(this);
            }

            isDue = events?.Pass(this) == true;
        }

        return true;
    }

    public ReadOnlySpan<double> Amounts(double share) => values.AsSpan(0, amounts.Length);

    public void Read(double share, Span<double> values) => this.values.CopyTo(values);

    public double OutputsAreSmoothUntil(double from)
    {
        ofOutputs ??= new(system.Tables, system.Tables.Model.InOutputs, course.Duration);
        return ofOutputs.Until(Path, from, Share);
    }

    public void Outputs(double share, Span<double> outputs)
    {
        evaluator ??= system.NewEvaluator();
        evaluator.MoveTo(course.Origin + Time + (Length * share), values);
        evaluator.Outputs(outputs);
    }

    private double NextCorner() => course.Problem.NextCorner(clock.JustAfter(Time)) - course.Origin;
}
