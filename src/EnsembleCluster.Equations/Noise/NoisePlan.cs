using EnsembleCluster.Numerics.Solving.Noise;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>White noises that have nothing to do with each other, so that one pass finds the loads of all.</summary>
/// <param name="Slots">Those of the noises.</param>
/// <param name="Loads">Their places in <see cref="NoiseLayout.Loads"/>.</param>
/// <param name="FeedsBack">Whether any of those loads depends on a variable that its own noise moves.</param>
internal sealed record NoiseGroup(int[] Slots, int[] Loads, bool FeedsBack);

/// <summary>Where one replicate's noise acts. The usual groups are the shared noise, and all species' own.</summary>
internal sealed record NoisePlan(NoiseLayout Layout, NoiseGroup[] Groups)
{
    public static NoisePlan Of(BoundModel bound, Tables tables)
    {
        var influence = new Influence(tables);
        Reach[] reaches =
        [
            .. from source in NoiseSources.Of(bound, white: true)
               let moved = influence.Of([source.Slot])
               where moved.Count > 0
               select new Reach(source, moved, tables.Model.Noise!.HasSteadyLoads ? [] : influence.Of(moved)),
        ];
        NoiseLoad[] loads =
        [
            .. reaches.SelectMany((reach, white) => reach.Moved.Select(variable => new NoiseLoad(variable, white))),
        ];
        var loadsOf = Enumerable.Range(0, loads.Length).ToLookup(load => loads[load].White);
        var variables = bound.OffsetOf(bound.Model.States.First(state => state.Noise is not null));
        NoiseSource[] whites = [.. reaches.Select(reach => reach.Source)];
        var reds = NoiseSources.Of(bound, white: false);
        return new(
            new(variables, whites, reds, loads) { BriefestTime = BriefestTimeIn(bound) },
            [
                .. Grouped(reaches).Select(group => new NoiseGroup(
                    [.. group.Select(white => reaches[white].Source.Slot)],
                    [.. group.SelectMany(white => loadsOf[white])],
                    group.Exists(white => reaches[white].Moved.Intersect(reaches[white].Felt).Any()))),
            ]);
    }

    private static double BriefestTimeIn(BoundModel bound)
    {
        var model = bound.Model;
        var followed = model.States.Select(state => state.Rate)
            .Concat(model.Outputs)
            .Concat(EventPlan.Of(model).Watched)
            .AndAllNeeded();
        return model.States.Where(state => state.Noise is not null && followed.Contains(state.Value))
            .SelectMany(state => NoiseSources.Of(bound, state))
            .Min(source => source.CorrelationTime) ?? double.PositiveInfinity;
    }

    private static IEnumerable<List<int>> Grouped(Reach[] reaches)
    {
        List<(List<int> Whites, HashSet<int> Moved, HashSet<int> Felt)> groups = [];
        foreach (var (white, (_, moved, felt)) in reaches.Index())
        {
            var place = groups.FindIndex(group =>
                !group.Moved.Overlaps(moved) && !group.Moved.Overlaps(felt) && !group.Felt.Overlaps(moved));
            if (place < 0)
            {
                place = groups.Count;
                groups.Add(([], [], []));
            }

            groups[place].Whites.Add(white);
            groups[place].Moved.UnionWith(moved);
            groups[place].Felt.UnionWith(felt);
        }

        return groups.Select(group => group.Whites);
    }

    /// <param name="Moved">The variables that a white noise moves.</param>
    /// <param name="Felt">The variables whose loads depend on those.</param>
    private sealed record Reach(NoiseSource Source, List<int> Moved, List<int> Felt);
}
