using EnsembleCluster.Formats.Tables;

namespace EnsembleCluster.Formats.Webs;

/// <summary>
/// Reads a food web from an edge list, a matrix, GraphML or Pajek. The content decides which, not the name.
/// </summary>
public static class WebReader
{
    public const int MaxSpecies = 5_000;
    public const int MaxLinks = 1_000_000;

    /// <param name="direction">Null to go by the file's headings or its format's custom.</param>
    /// <param name="directionKey">What the user calls that setting, for messages.</param>
    /// <param name="exclude">Species to leave out, with their links.</param>
    public static WebData Read(
        InputFile file,
        Direction? direction = null,
        string directionKey = "direction",
        IReadOnlyList<string>? exclude = null) =>
        Draft(file, new(direction, directionKey)).Finish(exclude ?? []);

    internal static BadInputException TooLarge(string name) =>
        new($"{name} is past the limit for a web of {MaxSpecies:N0} species and {MaxLinks:N0} links.");

    private static WebDraft Draft(InputFile file, WebOptions options)
    {
        if (!Workbook.Holds(file))
        {
            var text = TextFile.Of(file);
            if (GraphMl.MayHold(text.Text))
            {
                return GraphMl.Read(file, options);
            }

            if (Pajek.Holds(text.Text))
            {
                return Pajek.Read(file.Name, text, options);
            }

            OtherFormats.Refuse(file.Name, text.Text);
        }

        // A workbook often opens with a sheet of notes or of species.
        var sheets = Table.Sheets(file);
        if (sheets.Select(table => EdgeLayout.Named(table, options))
            .FirstOrDefault(one => one is not null) is { } edges)
        {
            return EdgeList.Read(edges);
        }

        return sheets.Select(MatrixLayout.Of).OfType<MatrixLayout>().MinBy(MatrixMargins.HasTraits) is { } matrix
            ? Matrix.Read(matrix, options)
            : EdgeList.Read(EdgeLayout.Unnamed(sheets.FirstOrDefault(table => table.Width > 1) ?? sheets[0], options));
    }
}
