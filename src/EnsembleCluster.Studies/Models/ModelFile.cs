using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Engine.Yaml;
using EnsembleCluster.Equations;

namespace EnsembleCluster.Studies.Models;

/// <summary>Reads a model file's YAML into sections of text that know each character's line and column.</summary>
internal sealed class ModelFile
{
    private static readonly string[] Sections =
    [
        "description", "parameters", "sets", "layers", "populations", "forcing", "define", "rates", "initial",
        "events", "outputs",
    ];

    private readonly string name;
    private readonly string text;

    private ModelFile(string name, string text)
    {
        this.name = name;
        this.text = text;
    }

    /// <exception cref="BadInputException">With the file, line and column, and how to fix it.</exception>
    public static ModelSource Read(InputFile file) => Read(Path.GetFileName(file.Name), TextFile.Of(file).Text);

    /// <inheritdoc cref="Read(InputFile)"/>
    public static ModelSource Read(string name, string text)
    {
        name = Wording.Printable(name);
        InvisibleMarks.Refuse(name, text, one => FirstFault(new ModelFile(name, one).Read()));
        return new ModelFile(name, text).Read();
    }

    /// <inheritdoc cref="Read(InputFile)"/>
    public static CheckedModel Check(ModelSource source, IReadOnlyCollection<string>? tabled = null)
    {
        try
        {
            return ModelChecker.Check(source, tabled);
        }
        catch (ModelException fault)
        {
            throw new BadInputException(Wording.Printable(fault.Message), fault);
        }
    }

    /// <summary>The tables that the layers and the forcings of a file name.</summary>
    /// <param name="isReplaced">Whether the study has another table for a forcing, in place of the file's.</param>
    public static IEnumerable<FileMention> TablesIn(InputFile file, Predicate<string> isReplaced)
    {
        static FileMention Mention(SourceText path, string owner, string key) => new(
            PathInFolder(path.Text) ?? throw new BadInputException(path.Remark(
                0, $"a {owner}'s file must lie in the model's folder, or below it. Move it there, or use {key}.")),
            path.PlaceOf(0));

        var source = Read(file);
        var ofLayers = source.Layers
            .SelectMany(layer => layer.Settings)
            .Where(entry => entry.Key.Text == "file")
            .Select(entry => Mention(entry.Value, "layer", "model.layers"));
        var ofForcings = source.Forcing
            .Where(one => one["file"] is { Text: not "" } && !isReplaced(one.Name.Text))
            .Select(one => Mention(one["file"]!, "forcing", $"model.forcing.{Wording.Printable(one.Name.Text)}.file"));
        return ofLayers.Concat(ofForcings);
    }

    /// <summary>Null for a path that leaves the model's folder.</summary>
    public static string? PathInFolder(string written)
    {
        string[] parts = [.. written.Split('/').Where(part => part != ".")];
        var inside = parts.Length > 0 && parts.All(part => part is not ("" or "..") && !part.Contains('\\'));
        return inside && !Path.IsPathRooted(written) ? string.Join('/', parts) : null;
    }

    /// <summary>Throws the fault, if there is one. Sound equations read alike with any kind of space.</summary>
    private static string FirstFault(ModelSource source)
    {
        Check(source with { HasWeb = WebNeed.IsIn(source) });
        return "";
    }

    private ModelSource Read()
    {
        if (text.Length > ModelLimits.Characters)
        {
            throw new BadInputException(
                $"{name}: a model file may have at most {ModelLimits.Characters:N0} characters.");
        }

        if (ReadYaml() is not Mapping { Entries: var sections })
        {
            throw new BadInputException(
                $"{name}: a model is a set of sections, such as parameters, define and rates. "
                + "`ensemble model bioenergetic` prints one to start from.");
        }

        if (sections.FirstOrDefault(section => !Sections.Contains(section.Key)) is { } unknown)
        {
            throw Refuse(
                unknown,
                $"a model has no section {Wording.Quote(unknown.Key)}. {Suggestion.For(unknown.Key, Sections)}"
                + $"The sections are {string.Join(", ", Sections)}. Indent what belongs under one.");
        }

        Entry? Section(string key) => sections.FirstOrDefault(section => section.Key == key);
        return new(name)
        {
            Description = Section("description") is { } description ? TextFile.Tidy(Value(description).Text) : "",
            Parameters = Entries(Section("parameters")),
            Sets = [.. Under(Section("sets")).Select(Set)],
            Layers = [.. Under(Section("layers")).Select(layer => new LayerSource(Key(layer), Entries(layer)))],
            Populations = Listed(Section("populations")),
            Forcing = [.. Under(Section("forcing")).Select(one => new ForcingSource(Key(one), Entries(one)))],
            Define = Entries(Section("define")),
            Rates = Entries(Section("rates")),
            Initial = Entries(Section("initial")),
            Events = [.. Under(Section("events")).Select(Event)],
            Outputs = Entries(Section("outputs")),
        };
    }

    private Node ReadYaml()
    {
        try
        {
            return YamlReader.Read(text, (line, column) =>
                new(column is null ? $"{name}, line {line}" : $"{name}, line {line}, column {column}", null));
        }
        catch (BadInputException error) when (error.Message.Contains("not valid YAML", StringComparison.Ordinal))
        {
            throw new BadInputException(
                $"{error.Message} Give each equation a line of its own, outside any {{ }}, and write no space after a "
                + "minus that starts it.",
                error);
        }
    }

    private IReadOnlyList<Entry> Under(Entry? section) => section?.Value switch
    {
        null or { IsNull: true } => [],
        Mapping keys => keys.Entries,
        var other => throw Refuse(
            section,
            $"{Wording.Quote(section.Key)} holds keys with values, not {other.Describe()}. "
            + "Write each on an indented line, as name: value, with a space after the colon."),
    };

    private SourceEntry[] Entries(Entry? section) =>
        [.. Under(section).Select(entry => new SourceEntry(Key(entry), Value(entry)))];

    private EventSource Event(Entry one)
    {
        IEnumerable<SourceEntry> Settings(Entry entry) => entry.Key == "at"
            ? Listed(entry).Select(time => new SourceEntry(Key(entry), time))
            : [new(Key(entry), Value(entry))];
        var keys = Under(one);
        return new(
            Key(one),
            [.. keys.Where(entry => entry.Key != "set").SelectMany(Settings)],
            Entries(keys.FirstOrDefault(entry => entry.Key == "set")));
    }

    private SetSource Set(Entry entry) => entry.Value is Sequence
        ? new(Key(entry), Located("", entry.Offset), Listed(entry))
        : new(Key(entry), Value(entry));

    /// <summary>The items of a list. A single value stands for a list of one.</summary>
    private SourceText[] Listed(Entry? entry) => entry?.Value switch
    {
        null or { IsNull: true } => [],
        Scalar one => [Located(one.Text, one.Offset)],
        Sequence list when list.Items.All(item => item is Scalar) =>
            [.. list.Items.Cast<Scalar>().Select(item => Located(item.Text, item.Offset))],
        _ => throw Refuse(entry, $"{Wording.Quote(entry.Key)} takes a plain list, as in [a, b]."),
    };

    private SourceText Key(Entry entry) => Located(entry.Key, entry.Offset);

    private SourceText Value(Entry entry) => entry.Value is Scalar scalar
        ? Located(scalar.Text, scalar.Offset)
        : throw Refuse(
            entry,
            $"{Wording.Quote(entry.Key)} takes one value or expression, not {entry.Value.Describe()}. "
            + "Group with round brackets, and give lists of values in a table under model.values.");

    private BadInputException Refuse(Entry entry, string problem) =>
        new(Wording.Printable(Key(entry).Remark(0, problem)));

    private SourceText Located(string scalar, int start) => new(scalar, offset => PlaceAt(Find(scalar, start, offset)));

    // YAML drops quotes and indents, and folds lines, but keeps every other character in order.
    private int Find(string scalar, int start, int offset)
    {
        var place = Math.Min(start, text.Length);
        if (text.AsSpan(place) is ['>' or '|', ..] && text.IndexOf('\n', place) is >= 0 and var headerEnd)
        {
            place = headerEnd;
        }

        for (var letter = 0; letter <= offset && letter < scalar.Length; letter++)
        {
            if (!char.IsWhiteSpace(scalar[letter]) && text.IndexOf(scalar[letter], place) is >= 0 and var found)
            {
                place = letter == offset ? found : found + 1;
            }
        }

        return place;
    }

    private string PlaceAt(int place)
    {
        var before = text.AsSpan(0, place);
        return $"{name}, line {before.Count('\n') + 1}, column {place - before.LastIndexOf('\n')}";
    }
}
