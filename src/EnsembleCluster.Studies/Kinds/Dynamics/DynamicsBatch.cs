using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Recording;

namespace EnsembleCluster.Studies.Kinds.Dynamics;

/// <summary>Computes runs of any design points together, where they have one model.</summary>
internal static class DynamicsBatch
{
    /// <inheritdoc cref="Experiment.ComputeTogether"/>
    public static void Compute(ReadOnlySpan<GroupedRun> runs, Span<double[]?> values, CancellationToken cancellation)
    {
        List<Entry> entries = new(runs.Length);
        for (var place = 0; place < runs.Length; place++)
        {
            var (experiment, run) = ((DynamicsExperiment)runs[place].Experiment, runs[place].Position.Index);
            if (experiment.Solver.Copies is not null)
            {
                entries.Add(new(place, experiment, run, experiment.Watch(run, runs[place].Recorder, cancellation)));
            }
        }

        foreach (var alike in entries.GroupBy(entry => entry.Experiment.Solver.Copies!))
        {
            Entry[] group = [.. alike];
            var copies = Array.ConvertAll(group, one => one.Experiment.Solver.CopyOf(one.Run, one.Watch.Observers));
            foreach (var (copy, end) in alike.Key.Solve(copies, cancellation))
            {
                values[group[copy].Place] = group[copy].Experiment.Finish(group[copy].Watch, end);
            }
        }

        // Left to the engine, a run that left its lane would try one again, by itself.
        foreach (var entry in entries)
        {
            values[entry.Place] ??= entry.SolveAlone(runs[entry.Place].Recorder, cancellation);
        }
    }

    private readonly record struct Entry(
        int Place, DynamicsExperiment Experiment, long Run, DynamicsExperiment.RunWatch Watch)
    {
        /// <summary>Null if it fails, which the engine then finds out and records.</summary>
        public double[]? SolveAlone(Recorder recorder, CancellationToken cancellation)
        {
            try
            {
                var afresh = Experiment.Watch(Run, recorder, cancellation);
                var end = Experiment.Solver.SolveAlone(Run, default, afresh.Observers, cancellation);
                return Experiment.Finish(afresh, end);
            }
            catch (NumericalFailureException)
            {
                return null;
            }
        }
    }
}
