namespace EnsembleCluster.Equations;

/// <summary>A fault in a model file. Its message says where it is, and how to mend it.</summary>
internal sealed class ModelException(string message) : Exception(message);

/// <summary>A key or a value of a model file.</summary>
/// <param name="PlaceOf">Where a character of the text was written, such as "mine.yaml, line 4, column 12".</param>
internal sealed record SourceText(string Text, Func<int, string> PlaceOf)
{
    public string Remark(int offset, string problem) => $"{PlaceOf(offset)}: {problem}";

    public ModelException Refuse(int offset, string problem) => new(Remark(offset, problem));
}

internal sealed record SourceEntry(SourceText Key, SourceText Value);

/// <param name="Members">Their names, if the value is a list of them and not a size.</param>
internal sealed record SetSource(SourceText Key, SourceText Value, IReadOnlyList<SourceText>? Members = null);

internal sealed record LayerSource(SourceText Name, IReadOnlyList<SourceEntry> Settings);

/// <summary>A model file's sections, as text.</summary>
/// <param name="Name">What to call the file in a message about the whole of it.</param>
internal sealed record ModelSource(string Name)
{
    /// <summary>Whether the study gives it a food web, and so B, species and their links.</summary>
    public bool HasWeb { get; init; } = true;

    /// <summary>The user's own web, whose species the equations may name. Null if the study has no such web.</summary>
    public IWeb? Web { get; init; }

    public string Description { get; init; } = "";

    public IReadOnlyList<SourceEntry> Parameters { get; init; } = [];

    public IReadOnlyList<SetSource> Sets { get; init; } = [];

    public IReadOnlyList<LayerSource> Layers { get; init; } = [];

    public IReadOnlyList<SourceText> Populations { get; init; } = [];

    public IReadOnlyList<ForcingSource> Forcing { get; init; } = [];

    public IReadOnlyList<SourceEntry> Define { get; init; } = [];

    public IReadOnlyList<SourceEntry> Rates { get; init; } = [];

    public IReadOnlyList<SourceEntry> Initial { get; init; } = [];

    public IReadOnlyList<SourceEntry> Outputs { get; init; } = [];

    public IReadOnlyList<EventSource> Events { get; init; } = [];

    /// <summary>A model without a file. Each entry counts as a line, and a layer's section is "layers.NAME".</summary>
    public static ModelSource Of(params IEnumerable<(string Section, string Key, string Value)> entries)
    {
        const string LayerPrefix = "layers.";
        static SourceText At(int line, string text) => new(text, offset => $"line {line}, column {offset + 1}");
        static SourceText[]? Listed(SourceText value) => value.Text is ['[', .. var items, ']']
            ? [.. items.Split(',', StringSplitOptions.TrimEntries).Select(item => value with { Text = item })]
            : null;
        var sections = entries.Index().ToLookup(
            line => line.Item.Section,
            line => new SourceEntry(At(line.Index + 1, line.Item.Key), At(line.Index + 1, line.Item.Value)));
        return new("the model")
        {
            Parameters = [.. sections["parameters"]],
            Sets = [.. sections["sets"].Select(set => new SetSource(set.Key, set.Value, Listed(set.Value)))],
            Layers =
            [
                .. sections
                    .Where(section => section.Key.StartsWith(LayerPrefix, StringComparison.Ordinal))
                    .Select(layer => new LayerSource(
                        layer.First().Key with { Text = layer.Key[LayerPrefix.Length..] }, [.. layer])),
            ],
            Populations = [.. sections["populations"].Select(entry => entry.Key)],
            Define = [.. sections["define"]],
            Rates = [.. sections["rates"]],
            Initial = [.. sections["initial"]],
            Outputs = [.. sections["outputs"]],
        };
    }
}
