namespace EnsembleCluster.Formats.Tables;

/// <summary>A table with a row for each species, and the column in it that holds one quantity.</summary>
public sealed record SpeciesTable(IReadOnlyList<(Cell Name, Cell Value)> Rows, IReadOnlyList<string> Notes)
{
    private static readonly string[] NameHeadings =
        ["species", "species name", "name", "node", "taxon", "taxonomy", "group", "group name", "code", "id"];

    /// <param name="headings">What the quantity's column may be called. A table of two columns needs no header.</param>
    public static SpeciesTable Read(InputFile file, params string[] headings)
    {
        var sheets = Table.Sheets(file);
        var table = sheets.FirstOrDefault(sheet => sheet.FindHeader(headings) is not null) ?? sheets[0];
        List<string> notes = [.. table.Notes];
        var (rows, name, value) = table.FindHeader(NameHeadings, headings) is { } full ? Headed(table, full, headings)
            : table.Headers().FirstOrDefault(header => header.Column(headings) is > 0) is { } part
                ? Headed(table, part, headings)
            : Bare(table, headings, notes);
        var filled = Footnotes.Above(rows, row => !row[value].IsEmpty && !Footnotes.Opens(row), notes);
        foreach (var row in filled.Where(row => row[name].IsEmpty))
        {
            throw row[name].Bad("the species has no name. Give it one.");
        }

        return new([.. filled.Select(row => (row[name], row[value]))], notes);
    }

    private static (List<Row>, int, int) Headed(Table table, Header header, string[] headings)
    {
        var (rows, value) = (header.Body.ToList(), header.RequireColumn(headings));
        var name = header.Column(NameHeadings) ?? Enumerable.Range(0, table.Width)
            .FirstOrDefault(
                column => column != value && rows.Exists(row => row[column] is { IsMissing: false, IsNumber: false }));
        return (rows, name, value);
    }

    /// <summary>
    /// A column with another name may hold another quantity, so only one with no name is taken on trust.
    /// </summary>
    private static (List<Row>, int, int) Bare(Table table, string[] headings, List<string> notes)
    {
        var rows = table.Rows.SkipWhile(row => !row.Filled.Skip(1).Any()).ToList();
        if (rows.Count == 0 || rows.Exists(row => row.Filled.Skip(2).Any())
            || (table.FindHeader(NameHeadings) is { } header && header.Column("value", "x") is null))
        {
            throw table.Bad($"no header has a column '{headings[0]}'. Call the column that, or give just "
                + "two columns, species and value.");
        }

        rows.RemoveAll(row => row.Filled.Last().Key is "value" or "x");
        notes.Add($"No column is called '{headings[0]}', so the values beside the names were read as that.");
        var first = rows.FirstOrDefault()?.Filled.ToList() ?? throw table.Bad("there is only a header.");
        return (rows, first[0].Index, first[^1].Index);
    }
}
