using System.Text.RegularExpressions;
using EnsembleCluster.Formats.Tables;

namespace EnsembleCluster.Formats.Webs;

/// <summary>Reads a table with one link to a row.</summary>
internal static partial class EdgeList
{
    public static WebDraft Read(EdgeLayout layout)
    {
        var (table, header, _, first, second, orientation) = layout;
        var draft = new WebDraft(table.Name, $"an edge list in {table.Format}", orientation);
        draft.Notes.AddRange(table.Notes);
        var rows = Footnotes.Above(
            layout.Rows, row => !row[first].IsEmpty && !row[second].IsEmpty && !Footnotes.Opens(row), draft.Notes);
        foreach (var cell in rows.SelectMany(row => new[] { row[first], row[second] }).Where(cell => !IsNobody(cell)))
        {
            draft.Species(cell.IsEmpty
                ? throw cell.Bad("a species is missing. Name it, or write NA if the other species stands alone.")
                : cell.Text);
        }

        RefuseStrayCells(layout, rows);
        var links = rows.Where(row => !IsNobody(row[first]) && !IsNobody(row[second])).ToList();
        if (links.Count < rows.Count)
        {
            draft.Notes.Add($"{Wording.Count(rows.Count - links.Count, "row")} with NA for a species gave no link.");
        }

        EdgeWeights.Find(layout, links, draft);
        foreach (var row in links)
        {
            draft.Add(draft.Species(row[first].Text), draft.Species(row[second].Text));
        }

        foreach (var heading in header?.Row.Filled.Where(cell => cell.Index != first && cell.Index != second) ?? [])
        {
            draft.Columns.Add(new(heading.Text, place => LinkValue.Of(links[place][heading.Index])));
        }

        draft.Notes.AddRange(Lists(layout, links));
        draft.Notes.AddRange(header is null ? Headless(layout, links) : Mixed(header, links));
        return draft;
    }

    private static bool IsNobody(Cell cell) => cell.Text is "NA" or "N/A" or "#N/A" or "<NA>" or "-";

    /// <summary>A separator inside a name pushes the rest of its row along, and past the other rows' end.</summary>
    private static void RefuseStrayCells(EdgeLayout layout, IReadOnlyList<Row> rows)
    {
        var ends = rows.Select(row => row.Filled.Last()).ToList();
        var usual = ends.CountBy(cell => cell.Index).OrderBy(pair => (pair.Value, -pair.Key)).LastOrDefault().Key;
        var last = Math.Max(usual, layout.Header?.Row.Filled.Last().Index ?? 0);
        foreach (var cell in ends.Where(
            cell => cell.Index > last && !EdgeWeights.IsDictionary(rows[0][layout.Second + 1])))
        {
            throw cell.Bad($"{Wording.Quote(cell.Text)} lies beyond the other rows' last column. If a name or number "
                + "in this row holds the separator, put it in double quotes.");
        }
    }

    private static IEnumerable<string> Lists(EdgeLayout layout, List<Row> links)
    {
        var cells = links.SelectMany(row => new[] { row[layout.First], row[layout.Second] })
            .DistinctBy(cell => cell.Text).ToList();
        var names = cells.Select(cell => cell.Text).ToHashSet();
        return cells
            .Where(cell => cell.Text.Split([',', ';', '|'], StringSplitOptions.TrimEntries).Count(names.Contains) > 1)
            .Take(1)
            .Select(cell => $"{Wording.Quote(cell.Text)} in row {cell.Row} was read as one species. If it is a list, "
                + "give each link a row of its own.");
    }

    private static IEnumerable<string> Headless(EdgeLayout layout, List<Row> links)
    {
        if (layout.Rows[0] != layout.Table.Rows[0])
        {
            yield return $"The text above row {layout.Rows[0].Number} was taken as a title.";
        }

        string[] top = [layout.Rows[0][layout.First].Text, layout.Rows[0][layout.Second].Text];
        if (links.Count > 1
            && !links.Skip(1).Any(row => top.Contains(row[layout.First].Text)
                || top.Contains(row[layout.Second].Text)))
        {
            yield return $"{Wording.Names(top)} in row {layout.Rows[0].Number} were read as species, but no other row "
                + "has them. If that is a header, call its columns predator and prey.";
        }
    }

    private static IEnumerable<string> Mixed(Header header, List<Row> links)
    {
        List<string> Values(string[] names) => header.Column(names) is { } column
            ? [.. links.Select(row => row[column]).Where(cell => !cell.IsMissing).Select(cell => cell.Text).Distinct()]
            : [];

        if (Values(EdgeHeadings.WebName) is [_, _, ..] webs)
        {
            yield return $"The rows come from {webs.Count:N0} webs, which were pooled into one: {Wording.Names(webs)}.";
        }

        if (Values(EdgeHeadings.Kind).FindAll(NotFeeding().IsMatch) is [_, ..] kinds)
        {
            yield return $"Every row was read as a feeding link, even those marked {Wording.Names(kinds)}.";
        }
    }

    [GeneratedRegex(
        "mutual|compet|pollinat|commensal|amensal|symbio|facilitat|dispers|non.?trophic", RegexOptions.IgnoreCase)]
    private static partial Regex NotFeeding();
}
