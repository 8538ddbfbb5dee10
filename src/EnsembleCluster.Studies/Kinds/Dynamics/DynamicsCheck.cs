using EnsembleCluster.Engine.Checking;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Studies.Checking;
using EnsembleCluster.Studies.Kinds.Dynamics.Observing;

namespace EnsembleCluster.Studies.Kinds.Dynamics;

/// <summary>Compares every column. The noise is that of each tracked number, and then that of each output.</summary>
internal sealed class DynamicsCheck(DynamicsExperiment experiment) : EquationCheck(experiment.Model.Settings.Solver)
{
    // A trough, or a value that passes through 0, is read against the range of its cycle.
    private const double OfRange = 1e-3;

    private readonly DynamicsModel model = experiment.Model;

    public override bool IsNoisy => model.Equations.Checked.HasNoise;

    public override bool ReportsEachReplicate => !model.IsRandom;

    /// <summary>A state that dies away is as good as 0 beside the greatest size that it had.</summary>
    public override double[] MeasureNoise(Position position, CancellationToken cancellation)
    {
        var (all, settings) = (model.Columns.All, model.Settings);
        var course = model.CourseOf(position.Index, default);
        var whole = new WindowStatistics(model.Frame with { Opening = 0 }, all);
        var end = Integrator.Run(course with { Observers = [whole] }, cancellation);
        whole.Finish(end.Values);
        return
        [
            .. whole.Lowest.Zip(whole.Highest, (low, high) => Trace * Math.Max(-low, high)),
            .. OutputNoise.Of(model.Bind(position.Index), course.Start, end.Values, settings.Duration, settings.Window),
        ];
    }

    public override IEnumerable<Reading> Read(Position position, double[] values, double[] noise)
    {
        var all = model.Columns.All;
        var outputs = experiment.Outputs.In(values).ToArray();
        foreach (var (place, name) in experiment.Outputs.Names.Index())
        {
            yield return new(name, outputs[place], noise.ElementAtOrDefault(all.Length + place));
        }

        foreach (var (place, one) in all.Index())
        {
            double Of(Statistic statistic) => StateColumns.Read(values, place, statistic);
            var least = Math.Max(noise.ElementAtOrDefault(place), OfRange * (Of(Statistic.Max) - Of(Statistic.Min)));
            yield return new($"{one.Name}.mean", Of(Statistic.Mean), least);
            yield return new($"{one.Name}.final", Of(Statistic.Final), least);
            yield return new($"{one.Name}.min", Of(Statistic.Min), least);
            yield return new($"{one.Name}.max", Of(Statistic.Max), least);
            if (one.IsPopulation)
            {
                var lostAfter = Of(Statistic.LostAfter);
                yield return new($"{one.Name}.lost", double.IsNaN(lostAfter) ? 0 : 1) { IsEvent = true };
                yield return new($"{one.Name}.lifetime", double.MinNumber(lostAfter, model.Settings.Duration));
            }

            if (one is { IsPopulation: true, IsTotal: true })
            {
                yield return new($"{one.Name}.survivors", Of(Statistic.Survivors)) { IsEvent = true };
            }
        }
    }

    protected override double[] Solve(Position position, Attempt attempt, CancellationToken cancellation) =>
        experiment.Solve(position.Index, attempt, cancellation);
}
