using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace EnsembleCluster.Formats.Tables;

/// <summary>Reads the sheets of an Excel workbook. A formula gives the value that Excel last saved for it.</summary>
internal static class Workbook
{
    /// <summary>A small archive can unpack to gigabytes.</summary>
    private const long MaxUnpackedBytes = 4L * InputFile.MaxBytes;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool Holds(InputFile file) => IsZip(file) || file.Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static IReadOnlyList<Table> Read(InputFile file)
    {
        List<(string Name, List<Line> Lines)> sheets;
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

        return [.. sheets.Select(sheet => sheets.Count == 1
            ? new Table(file.Name, sheet.Lines, "an Excel workbook", null, [])
            : new Table(
                $"{file.Name}, sheet {Wording.Quote(sheet.Name)}",
                sheet.Lines,
                "an Excel workbook",
                null,
                [$"Of the workbook's {sheets.Count} sheets, only {Wording.Quote(sheet.Name)} was read."]))];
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

    private static List<(string, List<Line>)> Sheets(InputFile file)
    {
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(file.Bytes));
        List<(string, List<Line>)> sheets = [];
        long cells = 0;
        do
        {
            List<Line> lines = [];
            for (var number = 1; reader.VisibleState is null or "visible" && reader.Read(); number++)
            {
                var line = new Line(number, [.. Enumerable.Range(0, reader.FieldCount).Select(at => Text(reader, at))]);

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

            if (lines.Count > 0)
            {
                sheets.Add((reader.Name, lines));
            }
        }
        while (reader.NextResult());
        return sheets;
    }

    private static string Text(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => reader.GetCellError(column) switch { null => "", CellError.NA => "#N/A", var error => $"#{error}!" },
        bool truth => truth ? "TRUE" : "FALSE",
        DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        var value => TextFile.Tidy(Convert.ToString(value, CultureInfo.InvariantCulture)),
    };
}
