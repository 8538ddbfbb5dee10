using EnsembleCluster.Formats.Tables;

namespace EnsembleCluster.Formats.Webs;

/// <summary>Reads a square or rectangular table with a cell for each pair of prey and predator.</summary>
internal static class Matrix
{
    public static WebDraft Read(MatrixLayout whole, WebOptions options)
    {
        var draft = new WebDraft(whole.Table.Name, $"a matrix in {whole.Table.Format}", Orient(whole, options));
        draft.Notes.AddRange([.. whole.Table.Notes, .. whole.Notes]);
        var layout = MatrixMargins.Trim(whole, draft);
        var (links, kinds) = Cells(layout);
        var (rows, columns) = MatrixNames.Of(layout, draft);
        foreach (var (row, column) in links)
        {
            draft.Add(rows[row], columns[column]);
        }

        Cell CellOf(int place) => layout.Rows[links[place].Row][layout.Columns[links[place].Column]];
        if (kinds.TryGetValue(MatrixCell.Code, out var code))
        {
            draft.Notes.Add(
                $"Cells hold codes such as {Wording.Quote(code.Text)} (row {code.Row}, column {code.Column}), so every "
                + "cell but 0 was read as a link without a weight.");
        }
        else if (kinds.ContainsKey(MatrixCell.Number)
            && Enumerable.Range(0, links.Count).Any(at => CellOf(at).Number() != 1))
        {
            draft.Notes.Add("Link weights are the values in the cells.");
            draft.Weights = new("weight", place => LinkValue.Of(CellOf(place)));
        }

        if (kinds.ContainsKey(MatrixCell.Zero) && kinds.TryGetValue(MatrixCell.Blank, out var blank))
        {
            draft.Notes.Add(
                $"Empty and NA cells were read as no link, the first at row {blank.Row}, column {blank.Column}.");
        }

        return draft;
    }

    /// <summary>The places of the links, and the first cell of each kind.</summary>
    private static (List<(int Row, int Column)>, Dictionary<MatrixCell, Cell>) Cells(MatrixLayout layout)
    {
        List<(int, int)> links = [];
        Dictionary<MatrixCell, Cell> kinds = [];
        foreach (var (row, line) in layout.Rows.Index())
        {
            for (var column = 0; column < layout.Columns.Count; column++)
            {
                var cell = line[layout.Columns[column]];
                var kind = MatrixCells.Kind(cell);
                kinds.TryAdd(kind, cell);
                if (kind is MatrixCell.Text or MatrixCell.Number && cell.Number() < 0)
                {
                    throw cell.Bad(
                        $"{cell.Text} is negative. A food web's matrix has 0 for no link, and more for a link.");
                }

                if (kind is not (MatrixCell.Blank or MatrixCell.Zero))
                {
                    links.Add((row, column));
                }
            }
        }

        if (kinds.ContainsKey(MatrixCell.Number) && kinds.TryGetValue(MatrixCell.Mark, out var mark))
        {
            throw mark.Bad($"{Wording.Quote(mark.Text)} is not a number, as the other links are. Write 1 or 0.");
        }

        RefuseRaggedRows(layout, kinds.ContainsKey(MatrixCell.Zero));
        return (links, kinds);
    }

    /// <summary>A row with a cell too few or too many would give its links to the wrong species.</summary>
    private static void RefuseRaggedRows(MatrixLayout layout, bool writesZeros)
    {
        var last = layout.Header?.Filled.Last().Index ?? layout.Columns[^1];
        var beyond = layout.Rows.Where(row => row.Filled.Last().Index > last && last < layout.Columns[^1]).ToList();
        if (beyond.Count > 0
            && (beyond.Count < layout.Rows.Count || last + 1 < layout.Columns[^1] || !layout.Header!.Reaches(last + 1)))
        {
            throw beyond[0][last + 1].Bad("this cell lies beyond the last column name. Name its column, or remove it.");
        }

        var end = Math.Min(last, layout.Columns[^1]);
        if (writesZeros && layout.Rows.FirstOrDefault(row => !row.Reaches(end)) is { } cut)
        {
            throw cut[cut.Filled.Last().Index + 1].Bad(
                "the row ends before the last column. Give each column a value.");
        }
    }

    /// <summary>The corner cell may name the rows, as "predator" and "Prey \ predator" do.</summary>
    private static Orientation Orient(MatrixLayout layout, WebOptions options)
    {
        const string InRows = "in rows", InColumns = "in columns";
        var corner = layout.Labels is { } labels ? layout.Header?[labels].Text ?? "" : "";
        var rows = corner.Split('\\', '/')[0];
        if (EdgeHeadings.IsOneOf(rows, EdgeHeadings.Predator))
        {
            return corner.Contains('/')
                ? Orientation.Required(
                    $"{layout.Table.Name}: authors write {Wording.Quote(corner)} over rows of either.",
                    options,
                    InRows,
                    InColumns)
                : Orientation.Named(Direction.PredatorPrey, options, InRows, InColumns);
        }

        return EdgeHeadings.IsOneOf(rows, EdgeHeadings.Prey) && !corner.Contains('/')
            ? Orientation.Named(Direction.PreyPredator, options, InRows, InColumns)
            : Orientation.Customary(options, InRows, InColumns);
    }
}
