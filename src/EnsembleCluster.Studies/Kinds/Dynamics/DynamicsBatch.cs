using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Equations.Copies;
using EnsembleCluster.Studies.Kinds.Dynamics.Observing;

namespace EnsembleCluster.Studies.Kinds.Dynamics;

/// <summary>Computes runs of any design points together, where they have one model.</summary>
internal static class DynamicsBatch
{
    /// <inheritdoc cref="Experiment.ComputeTogether"/>
    public static void Compute(
        ReadOnlySpan<(Experiment Experiment, Position Position)> runs,
        Span<double[]?> values,
        CancellationToken cancellation)
    {
        List<Entry> entries = new(runs.Length);
        for (var place = 0; place < runs.Length; place++)
        {
            var (experiment, run) = ((DynamicsExperiment)runs[place].Experiment, runs[place].Position.Index);
            if (experiment.Solver.Copies is not null)
            {
                entries.Add(new(place, experiment, run, experiment.MakerOf(run)));
            }
        }

        foreach (var alike in entries.GroupBy(entry => entry.Experiment.Solver.Copies!))
        {
            Entry[] group = [.. alike];
            var copies = Array.ConvertAll(group, one => one.Experiment.Solver.CopyOf(one.Run, one.Maker.Observers));
            foreach (var (copy, end) in alike.Key.Solve(copies, cancellation))
            {
                values[group[copy].Place] = group[copy].ValuesOf(end);
            }
        }

        // Left to the engine, a run that left its lane would try one again, by itself.
        foreach (var entry in entries)
        {
            values[entry.Place] ??= entry.SolveAlone(cancellation);
        }
    }

    private readonly record struct Entry(int Place, DynamicsExperiment Experiment, long Run, PictureMaker Maker)
    {
        public double[] ValuesOf(CopyEnd end) => Experiment.ValuesOf(end, Maker.Finish(end.Values));

        /// <summary>Null if it fails, which the engine then finds out and records.</summary>
        public double[]? SolveAlone(CancellationToken cancellation)
        {
            try
            {
                var afresh = this with { Maker = Experiment.MakerOf(Run) };
                var end = Experiment.Solver.SolveAlone(Run, default, afresh.Maker.Observers, cancellation);
                return afresh.ValuesOf(end);
            }
            catch (NumericalFailureException)
            {
                return null;
            }
        }
    }
}
