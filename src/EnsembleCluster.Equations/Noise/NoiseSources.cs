using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Numerics.Solving.Lanes;
using EnsembleCluster.Numerics.Solving.Noise;

namespace EnsembleCluster.Equations;

/// <summary>Finds the random processes of one replicate: one for each element of each call of noise.</summary>
internal static class NoiseSources
{
    public const string PositiveTime =
        "the correlation time of red() must be above 0. For noise with no memory, use white()";

    /// <exception cref="NumericalFailureException">A correlation time is not above 0.</exception>
    public static NoiseSource[] Of(BoundModel bound, bool white) =>
    [
        .. bound.Model.States.Where(state => state.Noise?.IsWhite == white).SelectMany(state => Of(bound, state)),
    ];

    /// <summary>The same, into room that is already there.</summary>
    public static void Find(BoundModel bound, bool white, Span<NoiseSource> sources)
    {
        var (states, count) = (bound.Model.States, 0);
        for (var place = 0; place < states.Count && count < sources.Length; place++)
        {
            foreach (var source in states[place].Noise?.IsWhite == white ? Of(bound, states[place]) : [])
            {
                sources[count++] = source;
            }
        }
    }

    /// <summary>Their slots alone, which no parameter changes.</summary>
    public static IEnumerable<int> Slots(BoundModel bound, bool white) =>
        from state in bound.Model.States
        where state.Noise?.IsWhite == white
        from element in bound.ElementsOf(state.Noise!.Times)
        select bound.OffsetOf(state) + element.Place;

    /// <summary>Gives the values of a state of noise at the start.</summary>
    public static void Start(BoundModel bound, State state, Span<double> values)
    {
        values.Clear();
        if (state.Noise!.IsWhite)
        {
            return;
        }

        NoiseSource[] sources = [.. Of(bound, state)];
        using var arena = new Arena();
        var first = new NoisePath(sources, arena).At(bound.Inputs.StartTime);
        var offset = bound.OffsetOf(state);
        for (var one = 0; one < sources.Length; one++)
        {
            values[sources[one].Slot - offset] = first[one];
        }
    }

    public static IEnumerable<NoiseSource> Of(BoundModel bound, State state)
    {
        var (noise, shape, offset) = (state.Noise!, state.Value.Shape, bound.OffsetOf(state));
        var stream = bound.KeyOfStream(noise.Stream);
        var indices = new int[ModelLimits.Indices];
        foreach (var (place, first, second, used) in bound.ElementsOf(noise.Times))
        {
            (indices[0], indices[1]) = (first, second);
            var key = shape.IndexCount > 0 ? Draws.Keyed(stream, first) : stream;
            key = shape.IndexCount > 1 ? Draws.Keyed(key, second) : key;
            double? time = noise.IsWhite ? null : bound.Evaluate(used.Body, indices);
            yield return time is null or > 0
                ? new(offset + place, key, time)
                : throw new NumericalFailureException(
                    $"{bound.Model.Origins[used.Body].Place}: {bound.Model.Origins[used.Body].Text} is {time:g3}, but "
                    + PositiveTime);
        }
    }
}
