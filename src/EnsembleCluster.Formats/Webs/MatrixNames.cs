using System.Text.RegularExpressions;
using EnsembleCluster.Formats.Tables;

namespace EnsembleCluster.Formats.Webs;

/// <summary>Works out which species each row and column of a matrix is.</summary>
internal static partial class MatrixNames
{
    public static bool IsTotal(Cell cell) =>
        cell.Key is "sum" or "total" or "totals" or "1sum" or "grandtotal" or "rowsums" or "colsums" or "rowtotal";

    public static (int[] Rows, int[] Columns) Of(MatrixLayout layout, WebDraft draft)
    {
        var headings = layout.Columns.Select((column, at) =>
            layout.Header is { } header ? Named(header[column], "column", draft) : $"{at + 1}").ToArray();
        var labels = layout.Labels is { } labelColumn
            ? layout.Rows.Select(row => Named(row[labelColumn], "row", draft)).ToArray()
            : headings;
        if (layout.Header is null
            || labels.Select(NameMatcher.Loosely).SequenceEqual(headings.Select(NameMatcher.Loosely)))
        {
            var species = Array.ConvertAll(labels, draft.NewSpecies);
            return (species, species);
        }

        var matcher = new NameMatcher(labels);
        var matches = Array.ConvertAll(headings, matcher.Find);
        if (Array.TrueForAll(matches, match => match is null) && ByNumber(layout, headings, labels) is { } places)
        {
            draft.Notes.Add("The columns are numbered, and each was taken as the species in the row of that number.");
            var species = Array.ConvertAll(labels, draft.NewSpecies);
            return (species, Array.ConvertAll(places, place => species[place]));
        }

        var names = headings.Select((heading, at) => matches[at] is { } row ? labels[row] : heading).ToArray();
        draft.Notes.AddRange(Remarks(labels, headings, names));
        return (Array.ConvertAll(labels, draft.Species), Array.ConvertAll(names, draft.Species));
    }

    private static string Named(Cell cell, string line, WebDraft draft)
    {
        if (!cell.IsEmpty)
        {
            return cell.Text;
        }

        var name = $"unnamed {line} {(line == "row" ? cell.Row : cell.Column)}";
        draft.Notes.Add($"A {line} has values but no name, and was kept as the species '{name}'.");
        return name;
    }

    /// <summary>The row that each column stands for, where columns are 1, 2, 3 or R's V1, V2, V3.</summary>
    private static int[]? ByNumber(MatrixLayout layout, string[] headings, string[] labels)
    {
        var numbers = Array.ConvertAll(headings, heading => Numbered().Match(heading).Groups[1].Value);
        var rows = layout.Rows.Select((row, at) => layout.Numbers is { } column ? row[column].Text
            : Numbered().Match(labels[at]) is { Success: true } own ? own.Groups[1].Value
            : LeadingNumber().Match(labels[at]) is { Success: true } leading ? leading.Value
            : headings.Length == labels.Length ? $"{at + (numbers[0] == "0" ? 0 : 1)}"
            : "?").ToList();
        var places = Array.ConvertAll(numbers, rows.IndexOf);
        return places.Contains(-1) ? null : places;
    }

    private static IEnumerable<string> Remarks(string[] labels, string[] headings, string[] names)
    {
        var shared = names.Intersect(labels).Count();
        yield return $"Its {Wording.Count(labels.Length, "row")} and {Wording.Count(names.Length, "column")} were "
            + "matched by name, and "
            + $"{(shared == 0 ? "no species is" : $"{shared:N0} species {(shared == 1 ? "is" : "are")}")} in both.";
        if (headings.Zip(names).Where(pair => pair.First != pair.Second).ToList() is [var (heading, label), ..] loose)
        {
            yield return $"{Wording.Count(loose.Count, "column")} matched a row in all but case or punctuation, such "
                + $"as {Wording.Quote(heading)} and {Wording.Quote(label)}.";
        }

        var twice = new[] { labels, names }.SelectMany(side => side.CountBy(name => name))
            .Where(pair => pair.Value > 1);
        if (twice.Select(pair => pair.Key).Distinct().ToList() is [_, ..] merged)
        {
            yield return $"Rows or columns of the same name were merged: {Wording.Names(merged)}.";
        }
    }

    [GeneratedRegex(@"^[VX]?([0-9]+)$")]
    private static partial Regex Numbered();

    [GeneratedRegex(@"^[0-9]+(?=[.):]? )")]
    private static partial Regex LeadingNumber();
}
