using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Equations.Copies;
using EnsembleCluster.Studies.Communities;

namespace EnsembleCluster.Studies.Kinds.Persistence;

/// <summary>Computes runs of any design points together, where they have one small web and one model file.</summary>
internal static class PersistenceBatch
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
            var (experiment, position) = ((PersistenceExperiment)runs[place].Experiment, runs[place].Position);
            var community = experiment.Source.InRound(position.Round);
            var system = community.Draw(position.Index);
            if (community.Model is { Lanes: { } lanes } model
                && WebLanes.CopyOf(model.InputsOf(system, position.Index), system, experiment.Duration) is { } copy)
            {
                entries.Add(new(place, community, system, lanes, copy));
            }
        }

        foreach (var alike in entries.GroupBy(entry => entry.Lanes))
        {
            Entry[] group = [.. alike];
            foreach (var (copy, end) in alike.Key.Solver.Solve([.. group.Select(one => one.Copy)], cancellation))
            {
                var (place, community, system, lanes, _) = group[copy];
                var ranges = PersistenceExperiment.FindsRanges(runs[place].Position) ? lanes.RangesOf(end) : [];
                values[place] = ((PersistenceExperiment)runs[place].Experiment)
                    .ValuesOf(community, system, lanes.OutcomeOf(end), ranges, end.Outputs);
            }
        }

        // Left to the engine, a run that left its lane would try one again, by itself.
        foreach (var entry in entries)
        {
            var (experiment, position) = runs[entry.Place];
            values[entry.Place] ??= ((PersistenceExperiment)experiment).ComputeOutsideLanes(position, cancellation);
        }
    }

    private readonly record struct Entry(
        int Place, Community Community, BioenergeticSystem System, WebLanes Lanes, Copy Copy);
}
