using EnsembleCluster.Engine.Settings;

namespace EnsembleCluster.Engine.Kinds;

/// <summary>
/// An experiment with nothing random in it: a curve for each of a few modules, and a replicate for each setting along
/// the curve. There are few, so the tally keeps every replicate's values, with null for one that is missing.
/// </summary>
internal abstract class CurveExperiment<TSummary>(IEnumerable<Enum> curves, IEnumerable<double> steps)
    : Experiment<double[]?[], TSummary>
    where TSummary : class
{
    public sealed override long ReplicatesPerRound => (long)Names.Length * Steps.Length;

    public sealed override bool IsRandom => false;

    /// <summary>Each curve's name.</summary>
    protected string[] Names { get; } = [.. curves.Select(Choices.NameOf)];

    /// <summary>The settings along every curve, in rising order.</summary>
    protected double[] Steps { get; } = [.. steps.Order()];

    public sealed override Position? PositionOf(Experiment other, Position theirs)
    {
        var from = (CurveExperiment<TSummary>)other;
        var curve = Array.IndexOf(Names, from.Names[from.CurveAt(theirs)]);
        var step = Array.BinarySearch(Steps, from.StepAt(theirs));
        return curve >= 0 && step >= 0 ? new(0, ((long)curve * Steps.Length) + step) : null;
    }

    /// <summary>The first two columns: the curve's name and the step.</summary>
    protected Field[] PlaceFields(string curve, string step) =>
        [Field.Text(curve, at => Names[CurveAt(at)]), Field.Number(step, StepAt)];

    protected int CurveAt(Position position) => (int)(position.Index / Steps.Length);

    protected double StepAt(Position position) => Steps[position.Index % Steps.Length];

    /// <summary>A curve's last step alone: a mean over its steps would have an interval that means nothing.</summary>
    protected Response AtEnd(int curve, string name, string label, Func<double[], double> of) =>
        new Response(name, label, (_, values) => of(values))
            .OnlyAt(at => at.Index == ((curve + 1L) * Steps.Length) - 1);

    /// <summary>Summarises each curve, by name, from the steps that have values.</summary>
    protected Dictionary<string, T> ByCurve<T>(double[]?[] tally, Func<(double Step, double[] Values)[], T> summarise)
    {
        (double, double[])[] Known(double[]?[] runs) =>
            [.. Steps.Zip(runs).Where(run => run.Second is not null).Select(run => (run.First, run.Second!))];
        return Names.Zip(tally.Chunk(Steps.Length).Select(Known).Select(summarise)).ToDictionary();
    }

    protected sealed override double[]?[] StartTally() => new double[ReplicatesPerRound][];

    protected sealed override void Fold(double[]?[] tally, Position position, double[] values) =>
        tally[position.Index] = values;
}
