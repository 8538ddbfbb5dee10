using YamlDotNet.Core;
using Events = YamlDotNet.Core.Events;

namespace EnsembleCluster.Engine.Yaml;

/// <summary>Turns YAML or JSON into nodes, within limits that stop aliases and nesting from running away.</summary>
internal sealed class YamlReader
{
    private const int MostDepth = 24;
    private const int MostNodes = 500_000;

    private readonly Parser parser;
    private readonly Func<long, long?, Origin> originAt;
    private readonly Dictionary<AnchorName, (Node Node, int Size)> anchors = [];
    private int nodes;

    private YamlReader(string text, Func<long, long?, Origin> originAt)
    {
        parser = new(new StringReader(text));
        this.originAt = originAt;
    }

    private Origin Here => originAt(parser.Current?.Start.Line ?? 1, parser.Current?.Start.Column ?? 1);

    public static Node Read(string text, Func<long, Origin> originOfLine) =>
        Read(text, (line, _) => originOfLine(line));

    /// <param name="originAt">Takes a line and a column, which is null where a whole line is at fault.</param>
    public static Node Read(string text, Func<long, long?, Origin> originAt)
    {
        var reader = new YamlReader(text, originAt);
        try
        {
            return reader.ReadDocument();
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException && Fenced(text) > 0)
        {
            throw originAt(Fenced(text), null).Refuse(
                "",
                "this line is a Markdown code fence, which came along when the text was copied. Delete both fences, "
                + "and any text outside them.");
        }
        catch (YamlException error) when (error.Message.Contains("tab", StringComparison.Ordinal) && Tabbed(text) > 0)
        {
            // The parser would name the line where the enclosing block starts.
            throw originAt(Tabbed(text), null).Refuse("", "YAML can't be indented with a tab. Use spaces.");
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            var origin = error is YamlException { Start: { Line: > 0 } at }
                ? originAt(at.Line, at.Column)
                : reader.Here;
            var reason = error switch
            {
                YamlException => error.Message.TrimEnd('.'),
                ArgumentException => "a tag after !, or an escape after \\, is malformed",
                _ => "it ends too soon",
            };
            throw origin.Refuse(
                "",
                $"this is not valid YAML ({reason}). Indent with spaces, put a plain space after each colon, "
                + "and close every bracket and quote.");
        }
    }

    // The number of the first line that opens or closes a block of code in Markdown, or 0.
    private static int Fenced(string text) => 1 + Array.FindIndex(
        text.Split('\n'), line => line.TrimStart() is ['`', '`', '`', ..] or ['~', '~', '~', ..]);

    // The number of the first line whose indent has a tab, or 0.
    private static int Tabbed(string text) =>
        1 + Array.FindIndex(text.Split('\n'), line => line.TrimStart(' ').StartsWith('\t') && line.Trim().Length > 0);

    private Node ReadDocument()
    {
        parser.Consume<Events.StreamStart>();
        if (!parser.TryConsume<Events.DocumentStart>(out _))
        {
            return new Scalar(originAt(1, null), "");
        }

        var root = ReadNode(0);
        parser.Consume<Events.DocumentEnd>();
        while (parser.TryConsume<Events.DocumentStart>(out _))
        {
            if (ReadNode(0) is { IsNull: false } second)
            {
                throw second.Origin.Refuse("", "a second document starts here. Keep one study in each file.");
            }

            parser.Consume<Events.DocumentEnd>();
        }

        return root;
    }

    private Node ReadNode(int depth)
    {
        parser.Accept<Events.ParsingEvent>(out _);
        var origin = Here;
        var before = nodes++;
        if (depth > MostDepth || nodes > MostNodes)
        {
            throw origin.Refuse("", $"the file is nested over {MostDepth} deep, or has over {MostNodes:N0} values.");
        }

        if (parser.TryConsume<Events.AnchorAlias>(out var alias))
        {
            var (earlier, size) = anchors.GetValueOrDefault(alias.Value);
            nodes += size;
            return earlier ?? throw origin.Refuse("", $"*{alias.Value} names no anchor. Quote it if it is text.");
        }

        var start = parser.Consume<Events.NodeEvent>();
        Node node = start switch
        {
            Events.Scalar scalar => new Scalar(origin, scalar.Value, scalar.Style != ScalarStyle.Plain)
            {
                Offset = (int)scalar.Start.Index,
            },
            Events.SequenceStart => new Sequence(origin, ReadItems(depth + 1)),
            _ => new Mapping(origin, ReadEntries(depth + 1)),
        };
        anchors[start.Anchor] = (node, nodes - before);
        return node;
    }

    private List<Node> ReadItems(int depth)
    {
        List<Node> items = [];
        while (!parser.TryConsume<Events.SequenceEnd>(out _))
        {
            items.Add(ReadNode(depth));
        }

        return items;
    }

    private Entry[] ReadEntries(int depth)
    {
        OrderedDictionary<string, Entry> entries = [];
        while (!parser.TryConsume<Events.MappingEnd>(out _))
        {
            var key = ReadNode(depth);
            var name = (key as Scalar)?.Text ?? throw key.Origin.Refuse("", $"a key is a word, not {key.Describe()}.");
            var value = ReadNode(depth);

            // Inside { }, YAML ends a value at any comma, and takes the rest of min(N, 5) for a key with no value.
            if (value is Scalar { Text: "", Quoted: false }
                && entries.Values.LastOrDefault() is { Value: Scalar { Quoted: false } cut } last
                && cut.Text.Count('('.Equals) > cut.Text.Count(')'.Equals))
            {
                entries[last.Key] = last with { Value = cut with { Text = $"{cut.Text}, {name}" } };
            }
            else if (!entries.TryAdd(name, new(name, key.Origin, value) { Offset = ((Scalar)key).Offset }))
            {
                throw key.Origin.Refuse(
                    name, $"this is given twice (first at {entries[name].Origin.Place}). Keep one.");
            }
        }

        return [.. entries.Values];
    }
}
