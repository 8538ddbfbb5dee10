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
            : table.Headers().FirstOrDefault(header => header.Column(headings) is > 0) is { } part ? Headed(table, part, headings)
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
            .FirstOrDefault(column => column != value && rows.Exists(row => row[column] is { IsMissing: false, IsNumber: false }));
        return (rows, name, value);
    }

    private static (List<Row>, int, int) Bare(Table table, string[] headings, List<string> notes)
    {
        var rows = table.Rows.SkipWhile(row => row.Filled.ToList() is not [_, { IsNumber: true } or { IsMissing: true }]).ToList();
        if (rows.Count == 0 || rows.Exists(row => row.Filled.Skip(2).Any()))
        {
            throw table.Bad($"no header has a column '{headings[0]}'. Add one, or give just two columns: species and value.");
        }

        var (name, value) = (rows[0].Filled.First().Index, rows[0].Filled.Last().Index);
        notes.Add($"No column is called '{headings[0]}', so the second was read as that, from row {rows[0].Number} on.");
        return (rows, name, value);
    }
}
