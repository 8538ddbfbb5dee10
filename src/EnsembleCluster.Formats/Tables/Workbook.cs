using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace EnsembleCluster.Formats.Tables;

/// <summary>Reads the sheets of an Excel workbook. A formula gives the value that Excel last saved for it.</summary>
internal static class Workbook
{
    private const string Format = "an Excel workbook";

    /// <summary>A small archive can unpack to gigabytes.</summary>
    private const long MaxUnpackedBytes = 4L * InputFile.MaxBytes;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool Holds(InputFile file) => IsZip(file) || file.Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static IReadOnlyList<Table> Read(InputFile file, TableOptions options)
    {
        List<Sheet> sheets;
        try
        {
            RefuseIfHuge(file);
            sheets = Sheets(file);
        }
        catch (Exception error) when (error is not (BadInputException or OutOfMemoryException))
        {
            // A damaged workbook fails in the zip, XML or Excel layer, each with its own exceptions.
            throw new BadInputException(
                $"{file.Name} can't be read as an Excel workbook ({Wording.Printable(error.Message)}). Save it again "
                + "as xlsx or CSV, with no password.",
                error);
        }

        var filled = sheets.FindAll(sheet => sheet.Lines.Count > 0);
        var chosen = options.Sheet is { } name
            ? [Find(file, sheets, name, options)]
            : filled.FindAll(sheet => sheet.IsVisible);
        return chosen.ConvertAll(sheet => TableOf(file, sheet, filled.FindAll(other => other != sheet), options));
    }

    private static Sheet Find(InputFile file, List<Sheet> sheets, string name, TableOptions options) =>
        sheets.Find(sheet => TextFile.Tidy(sheet.Name).Equals(TextFile.Tidy(name), StringComparison.OrdinalIgnoreCase))
        ?? sheets.Where((_, place) => name == $"{place + 1}").FirstOrDefault()
        ?? throw new BadInputException($"{file.Name} has no sheet {Wording.Quote(name)}."
            + options.Advice("sheet", $"to one of {Wording.Names(sheets.Select(sheet => sheet.Name))}"));

    private static Table TableOf(InputFile file, Sheet sheet, List<Sheet> others, TableOptions options)
    {
        var quoted = Wording.Quote(sheet.Name);
        var note = $"This table is from the sheet {quoted}, and not from "
            + $"{Wording.Names(others.Select(other => other.Name))}."
            + (options.Sheet is null ? options.Advice("sheet", "to read another") : "");
        return new(others.Count == 0 ? file.Name : $"{file.Name}, sheet {quoted}", sheet.Lines, Format, options)
        {
            Sheet = sheet.Name,
            Notes = others.Count == 0 ? [] : [note],
        };
    }

    private static bool IsZip(InputFile file) => file.Bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    private static void RefuseIfHuge(InputFile file)
    {
        using var archive = IsZip(file) ? new ZipArchive(new MemoryStream(file.Bytes)) : null;
        if (archive?.Entries.Sum(entry => entry.Length) > MaxUnpackedBytes)
        {
            throw new BadInputException(
                $"{file.Name} unpacks to more than the limit of {MaxUnpackedBytes >> 20} "
                + "MB. Save the one sheet as CSV.");
        }
    }

    private static List<Sheet> Sheets(InputFile file)
    {
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(file.Bytes));
        List<Sheet> sheets = [];
        long cells = 0;
        do
        {
            List<Line> lines = [];
            for (var number = 1; reader.Read(); number++)
            {
                var columns = Enumerable.Range(0, reader.FieldCount);
                var line = new Line(number, [.. columns.Select(at => Text(reader, at))])
                {
                    Numeric = [.. columns.Select(at => reader.GetValue(at) is double or int)],
                };

                // Formatting alone can stretch a sheet to a million empty rows, which cost less than full ones.
                if ((cells += line.IsEmpty ? reader.FieldCount / 8 : reader.FieldCount) > Table.MaxCells)
                {
                    throw Table.TooLarge(file.Name);
                }

                if (!line.IsEmpty)
                {
                    lines.Add(line);
                }
            }

            sheets.Add(new(reader.Name, reader.VisibleState is null or "visible", lines));
        }
        while (reader.NextResult());
        return sheets;
    }

    private static string Text(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => reader.GetCellError(column) switch { null => "", CellError.NA => "#N/A", var error => $"#{error}!" },
        bool truth => truth ? "TRUE" : "FALSE",
        DateTime date => date.ToString(LayoutOf(date), CultureInfo.InvariantCulture),
        var value => TextFile.Tidy(Convert.ToString(value, CultureInfo.InvariantCulture)),
    };

    // A time of day alone is stored as one on the eve of the first day, in 1899.
    private static string LayoutOf(DateTime date) => date.Year < 1900 ? "HH:mm:ss.FFF"
        : date.TimeOfDay == default ? "yyyy-MM-dd"
        : "yyyy-MM-dd HH:mm:ss.FFF";

    private sealed record Sheet(string Name, bool IsVisible, List<Line> Lines);
}
