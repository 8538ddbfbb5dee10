using EnsembleCluster.Engine.Output;

namespace EnsembleCluster.Engine.Results;

/// <summary>
/// What a kind's stored values mean. From this the engine writes the table of replicates, and keeps every mean and
/// interval.
/// </summary>
/// <param name="Fields">The kind's own columns of the table, in order.</param>
/// <param name="Responses">The main one comes first. Design points are compared on those of the same name.</param>
internal sealed record DeclaredResults(Field[] Fields, Response[] Responses)
{
    /// <summary>For a kind whose columns are its responses.</summary>
    public DeclaredResults(Response[] responses)
        : this([.. responses.Select(Field.Of)], responses)
    {
    }

    public bool Has(string name) =>
        Array.Exists(Fields, field => field.Column.Name == name) || Array.Exists(Responses, one => one.Name == name);

    /// <summary>The responses with these first. A numeric column among them becomes one.</summary>
    public Response[] ResponsesLedBy(IEnumerable<string> names)
    {
        Response? OfColumn(string name) =>
            Array.Find(Fields, one => one.Column.Name == name && one.Column.Type != CellType.Text) is { } field
                ? new(name, name, field.NumberAt)
                : null;
        var leading = names.Select(name => Array.Find(Responses, one => one.Name == name) ?? OfColumn(name));
        return [.. leading.OfType<Response>().Union(Responses)];
    }

    /// <summary>
    /// These results and then others, which a replicate stores last, a value to a field. They are found from the end,
    /// so that these may have any number of values.
    /// </summary>
    public DeclaredResults FollowedBy(DeclaredResults last)
    {
        var count = last.Fields.Length;
        if (count == 0)
        {
            return this;
        }

        var head = Within(Remembered(values => values[..^count]));
        var tail = last.Within(Remembered(values => values[^count..]));
        return new([.. head.Fields, .. tail.Fields], [.. head.Responses, .. tail.Responses]);
    }

    // Each field and response asks for the same replicate's part in turn.
    private static Func<double[], double[]> Remembered(Func<double[], double[]> part)
    {
        Cut? latest = null;
        return values => (latest is { } cut && cut.Whole == values ? cut : latest = new(values, part(values))).Part;
    }

    // A response's When is left to see all the values, since the first of them may tell whether the last apply.
    private DeclaredResults Within(Func<double[], double[]> part) => new(
        [.. Fields.Select(field => field.Within(part))],
        [.. Responses.Select(response => response with { Of = (at, values) => response.Of(at, part(values)) })]);

    private sealed record Cut(double[] Whole, double[] Part);
}
