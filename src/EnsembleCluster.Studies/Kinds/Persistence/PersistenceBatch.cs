using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Equations.Copies;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Studies.Communities;
using EnsembleCluster.Studies.Recording;

namespace EnsembleCluster.Studies.Kinds.Persistence;

/// <summary>Computes runs of any design points together, where they have one web and one model file.</summary>
internal static class PersistenceBatch
{
    /// <inheritdoc cref="Experiment.ComputeTogether"/>
    public static void Compute(ReadOnlySpan<GroupedRun> runs, Span<double[]?> values, CancellationToken cancellation)
    {
        List<Entry> entries = new(runs.Length);
        for (var place = 0; place < runs.Length; place++)
        {
            if (Entry.Of(place, runs[place], cancellation) is { } entry)
            {
                entries.Add(entry);
            }
        }

        foreach (var alike in entries.GroupBy(entry => entry.Lanes))
        {
            Entry[] group = [.. alike];
            foreach (var (copy, end) in alike.Key.Solver.Solve([.. group.Select(one => one.Copy)], cancellation))
            {
                values[group[copy].Place] = group[copy].Finish(end, cancellation);
            }
        }

        // Left to the engine, a run that left its lane would try one again, by itself.
        foreach (var entry in entries)
        {
            var (_, position, recorder) = entry.Run;
            values[entry.Place] ??= entry.Experiment.ComputeOutsideLanes(position, recorder, cancellation);
        }
    }

    private sealed record Entry(int Place, GroupedRun Run, Community Community, BioenergeticSystem System, Copy Copy)
    {
        public PersistenceExperiment Experiment => (PersistenceExperiment)Run.Experiment;

        public WebLanes Lanes => Community.Model!.Lanes!;

        // Only a run that is recorded needs these, which cost more to set up than a small web does to solve.
        private Pass? Pass { get; init; }

        private Samples? Series { get; init; }

        /// <summary>Null if the run has no lane.</summary>
        public static Entry? Of(int place, GroupedRun run, CancellationToken cancellation)
        {
            var (experiment, index) = ((PersistenceExperiment)run.Experiment, run.Position.Index);
            var community = experiment.Source.InRound(run.Position.Round);
            var system = community.Draw(index);
            if (community.Model is not { Lanes: { } lanes } model
                || lanes.CopyOf(model.InputsOf(system, index), system, experiment.Duration) is not { } copy)
            {
                return null;
            }

            if (!run.Recorder.WantsAny)
            {
                return new(place, run, community, system, copy);
            }

            var pass = model.Dynamics(system, index).PassInLane(new(experiment.Duration) { FindsRanges = true });
            var series = WebRecording.SeriesOf(run.Recorder, experiment.RecordSettings, pass, cancellation);
            return new(place, run, community, system, copy with { Observers = series is null ? [] : [series.Observer] })
            {
                Pass = pass,
                Series = series,
            };
        }

        /// <summary>Records the run, and gives what it stores.</summary>
        public double[] Finish(CopyEnd end, CancellationToken cancellation)
        {
            if (Pass is { } pass)
            {
                var run = Lanes.RunOf(pass, end) with { Series = Series?.Values };
                WebRecording.Add(Run.Recorder, Experiment.RecordSettings, Community, System, [run], cancellation);
            }

            var ranges = PersistenceExperiment.FindsRanges(Run.Position) ? Lanes.RangesOf(end) : [];
            return Experiment.ValuesOf(Community, System, Lanes.OutcomeOf(end), ranges, end.Outputs);
        }
    }
}
