using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace EnsembleCluster.Engine.Output;

/// <summary>Writes RFC 4180 cells in UTF-8. Numbers read back exactly, and text is never a formula.</summary>
public sealed class CsvTable
{
    // Few enough to stay in the cache.
    private const int BytesAtOnce = 1 << 18;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\r\n\t");

    private readonly Stream output;
    private readonly ArrayBufferWriter<byte> buffer = new();

    public CsvTable(Stream output, IReadOnlyList<Column> columns)
    {
        this.output = output;
        output.Write(Encoding.UTF8.GetBytes(string.Join(',', columns.Select(column => Cell(column.Name))) + "\n"));
    }

    /// <summary>A spreadsheet would run text that starts like a formula, so that gets an apostrophe first.</summary>
    public static string Cell(string text)
    {
        var isFormula = text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..];
        var inert = isFormula ? "'" + text : text;
        return inert.AsSpan().ContainsAny(NeedQuotes)
            ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : inert;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(RowBatch rows)
    {
        var numbers = rows.NumbersByColumn;
        var roomForRow = numbers.Length * NumberText.Room;
        for (var row = 0; row < rows.Count; row++)
        {
            var line = buffer.GetSpan(roomForRow);
            var length = 0;
            for (var column = 0; column < numbers.Length; column++)
            {
                if (numbers[column] is { } cells)
                {
                    length += NumberText.Write(cells[row], line[length..]);
                }
                else if (rows.Texts(column)[row] is { } text)
                {
                    buffer.Advance(length);
                    Encoding.UTF8.GetBytes(Cell(text), buffer);
                    line = buffer.GetSpan(roomForRow);
                    length = 0;
                }

                line[length++] = (byte)',';
            }

            line[length - 1] = (byte)'\n';
            buffer.Advance(length);
            if (buffer.WrittenCount >= BytesAtOnce || row == rows.Count - 1)
            {
                output.Write(buffer.WrittenSpan);
                buffer.ResetWrittenCount();
            }
        }
    }
}
