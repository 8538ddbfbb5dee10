using EnsembleCluster.Engine.Recording;

namespace EnsembleCluster.Contracts.Storage;

/// <summary>
/// The rows of further tables, which follow the software: a list of all their texts, and then each result's
/// sheets. A sheet names a text by its place in that list, counting from 1, or by 0 for none.
/// </summary>
internal sealed partial record StoredBlock
{
    private static void WriteSheets(BinaryWriter writer, ReplicateResult[] results)
    {
        OrderedDictionary<string, int> texts = [];
        foreach (var sheet in results.SelectMany(result => result.Sheets ?? []))
        {
            foreach (var text in sheet.Labels.Prepend(sheet.Table).OfType<string>())
            {
                texts.TryAdd(text, texts.Count + 1);
            }
        }

        void WriteText(string? text) => writer.Write7BitEncodedInt(text is null ? 0 : texts[text]);
        void WriteSheet(Sheet sheet)
        {
            WriteText(sheet.Table);
            writer.WriteList(sheet.Labels, WriteText);
            double[] times = sheet.Times is { } grid ? [grid.From, grid.Every, grid.Count] : [];
            WriteResult(writer, new([sheet.Members, .. times]));
            WriteResult(writer, new(sheet.Values));
        }

        writer.WriteList(texts.Keys, writer.Write);
        Array.ForEach(results, result => writer.WriteList(result.Sheets ?? [], WriteSheet));
    }

    private static void ReadSheets(ref ReadOnlySpan<byte> rest, ReplicateResult[] results)
    {
        var texts = new string?[1 + ReadCount(ref rest)];
        foreach (ref var text in texts.AsSpan(1))
        {
            text = ReadText(ref rest);
        }

        foreach (ref var result in results.AsSpan())
        {
            var sheets = new Sheet[ReadCount(ref rest)];
            foreach (ref var sheet in sheets.AsSpan())
            {
                sheet = ReadSheet(ref rest, texts);
                HeapPacer.Saw(sheet);
            }

            result = sheets.Length > 0 ? result with { Sheets = sheets } : result;
        }
    }

    private static Sheet ReadSheet(ref ReadOnlySpan<byte> rest, string?[] texts)
    {
        var table = ReadLabel(ref rest, texts) ?? throw BadSheet();
        var labels = new string?[ReadCount(ref rest)];
        foreach (ref var label in labels.AsSpan())
        {
            label = ReadLabel(ref rest, texts);
        }

        var shape = ReadResult(ref rest).Values;
        var values = ReadResult(ref rest).Values;
        Sheet sheet = shape switch
        {
            [>= 1 and var members] => new(table, (int)members, labels, values),
            [>= 1 and var members, var from, var every, >= 1 and var count] when members * count <= values.Length =>
                new(table, (int)members, labels, values) { Times = new(from, every, (int)count) },
            _ => throw BadSheet(),
        };
        return labels.Length % sheet.Members == 0 && values.Length % sheet.Rows == 0 ? sheet : throw BadSheet();
    }

    private static string? ReadLabel(ref ReadOnlySpan<byte> rest, string?[] texts)
    {
        var at = 0;
        var place = Varint(rest, ref at);
        rest = rest[at..];
        return (ulong)place < (ulong)texts.Length ? texts[place] : throw BadSheet();
    }

    private static InvalidDataException BadSheet() => new("It has rows that don't fit their table.");
}
