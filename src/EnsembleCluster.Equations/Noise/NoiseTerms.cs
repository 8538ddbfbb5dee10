namespace EnsembleCluster.Equations;

/// <summary>What a call of <c>white</c> or <c>red</c> asks for.</summary>
/// <param name="Stream">Its place in <see cref="CheckedModel.Streams"/>.</param>
/// <param name="Times">Its one case covers the elements in use, and gives red noise's correlation time.</param>
internal sealed record NoiseCall(bool IsWhite, int Stream, Quantity Times);

/// <summary>
/// Turns the noise in one equation into states that have no name, with an element for each value of the indices around
/// it. They come last in a state vector. The solver keeps a red one at its value, and a white one at 0.
/// </summary>
/// <param name="stream">Names the equation's random streams.</param>
internal sealed class NoiseTerms(Names names, SourceText source, IndexScope scope, string stream)
{
    private readonly Dictionary<string, int> calls = [];

    /// <summary>Null if the call is not one of noise.</summary>
    public Reference? Resolve(CallSyntax call, Term[] arguments)
    {
        var time = (call.Function, arguments) switch
        {
            ("white", []) => new Constant(0),
            ("red", [{ Varies: false } constant]) => constant,
            ("red", [_]) => throw source.Refuse(
                call.Arguments[0].Start,
                "the correlation time of red() can't depend on a state or on t. For such noise, give a state z the "
                + "rate -z / tau + sqrt(2 / tau) * white()."),
            _ => null,
        };
        if (time is null)
        {
            return null;
        }

        if (call.Function == "red" && time is Constant { Value: <= 0 })
        {
            throw source.Refuse(call.Arguments[0].Start, $"{NoiseSources.PositiveTime}.");
        }

        var indices = scope.Indices;
        if (indices.Count > 2)
        {
            throw source.Refuse(
                call.Start,
                $"noise may have at most two indices, and here it would have {indices.Count}. Give it a name under "
                + "define, with the indices for which it differs.");
        }

        // Each kind is counted apart, so that a new draw or another noise in the line disturbs nothing.
        var number = calls[call.Function] = calls.GetValueOrDefault(call.Function) + 1;
        names.Streams.Add($"{stream} {call.Function} {number}");
        var name = $"noise {names.Noises.Count + 1}";
        var shape = Shape.Over(indices);
        var times = names.Make(name, QuantityRole.Defined, shape, [new(indices, time)]);
        var value = names.Make(name, QuantityRole.State, shape, []);
        names.Noises.Add(new(value, names.Make(name, QuantityRole.Defined, shape, []), null)
        {
            Noise = new(call.Function == "white", names.Streams.Count - 1, times),
        });
        return new(value, indices.ElementAtOrDefault(0).Index, indices.ElementAtOrDefault(1).Index);
    }
}
