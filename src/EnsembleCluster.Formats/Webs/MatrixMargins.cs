using EnsembleCluster.Formats.Tables;

namespace EnsembleCluster.Formats.Webs;

/// <summary>Takes off a matrix the rows and columns that are not species: totals and remarks.</summary>
internal static class MatrixMargins
{
    private static readonly string[] Traits = ["mass", "bodymass", "biomass", "bodysize", "abundance", "trophiclevel"];

    /// <summary>Whether this is rather a table of the species' masses or the like.</summary>
    public static bool HasTraits(MatrixLayout layout) => layout.Header?.Filled.Any(IsTrait) == true;

    public static MatrixLayout Trim(MatrixLayout layout, WebDraft draft)
    {
        var rows = layout.Rows.ToLookup(row => layout.Labels is { } labels
            && (MatrixNames.IsTotal(row[labels]) || MatrixNames.IsTotal(row.Filled.First())));
        var columns = layout.Columns.ToLookup(
            column => layout.Header is { } header && MatrixNames.IsTotal(header[column]));
        if (rows.Contains(true) || columns.Contains(true))
        {
            draft.Notes.Add("Rows and columns of totals were left out.");
        }

        var kept = columns[false].Where(column =>
            layout.Header?[column].IsEmpty != true || layout.Rows.Any(row => !row[column].IsEmpty)).ToList();

        // A species' column with units in its cells must be refused, not dropped as remarks.
        var species = layout.Rows.Select(row => row[layout.Labels ?? 0].Text).ToHashSet();
        var remarks = kept.FindAll(column => layout.Header?[column] is { IsEmpty: false } heading
            && !species.Contains(heading.Text)
            && layout.Rows.Select(row => row[column]).Where(cell => !cell.IsEmpty) is var cells
            && !cells.Any(MatrixCells.IsValue) && !cells.All(cell => char.IsAsciiDigit(cell.Text[0]))
            && cells.Count() > Math.Max(2, layout.Rows.Count / 2));
        if (remarks.Count > 0 && layout.Labels is { } named && layout.Rows.All(row => row[named].IsNumber)
            && layout.Rows.DistinctBy(row => row[named].Text).Count() < layout.Rows.Count)
        {
            throw layout.Rows[0][remarks[0]].Bad("the rows' names seem to be in this column. Make it the first.");
        }

        if (kept.RemoveAll(remarks.Contains) > 0)
        {
            draft.Notes.Add(
                $"Columns of text were left out: {Wording.Names(remarks.Select(at => layout.Header![at].Text))}.");
        }

        if (layout.Header?.Filled.FirstOrDefault(cell => kept.Contains(cell.Index) && IsTrait(cell))
            is { Text: not null } trait)
        {
            throw trait.Bad($"{Wording.Quote(trait.Text)} is not a species. Give a table of links alone.");
        }

        return kept.Count == 0 ? throw layout.Table.Bad("this is not a food web, as no column holds links.")
            : Math.Max(kept.Count, layout.Rows.Count) > WebReader.MaxSpecies
                ? throw WebReader.TooLarge(layout.Table.Name)
            : layout with { Rows = [.. rows[false]], Columns = kept };
    }

    private static bool IsTrait(Cell heading) => EdgeHeadings.IsOneOf(heading.Text, Traits);
}
