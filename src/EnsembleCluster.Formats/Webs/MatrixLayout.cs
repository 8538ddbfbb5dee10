using System.Globalization;
using EnsembleCluster.Formats.Tables;

namespace EnsembleCluster.Formats.Webs;

/// <summary>Where in a table a matrix stands.</summary>
/// <param name="Header">The row of column names, if there is one.</param>
/// <param name="Labels">The column of row names, if there is one.</param>
/// <param name="Numbers">A column before the names that numbers the rows, if there is one.</param>
/// <param name="Columns">The columns of values.</param>
internal sealed record MatrixLayout(
    Table Table, Row? Header, int? Labels, int? Numbers, IReadOnlyList<Row> Rows, IReadOnlyList<int> Columns)
{
    private const int RowsSampled = 200;

    public List<string> Notes { get; private init; } = [];

    /// <summary>Null if the table isn't shaped like a matrix.</summary>
    public static MatrixLayout? Of(Table table)
    {
        var data = table.Rows.Where(HoldsValues).Take(RowsSampled).ToList();
        if (data.Count == 0)
        {
            return null;
        }

        var left = data.CountBy(row => row.Filled.First().Index).MaxBy(pair => (pair.Value, pair.Key)).Key;
        var right = data.Max(row => row.Filled.Last().Index);
        for (var place = 0; place < Math.Min(table.Rows.Count, Table.MaxTitleRows); place++)
        {
            if (IsHeader(table.Rows[place], left, right)
                && table.Rows.Skip(place + 1).FirstOrDefault(row => row.Filled.Skip(1).Any()) is { } next
                && HoldsValues(next))
            {
                return Headed(table, place, left);
            }
        }

        return Bare(table, left, right);
    }

    /// <summary>Whether at least half of the row, after its name, is values.</summary>
    private static bool HoldsValues(Row row) => row.Filled.Skip(1).ToList() is [_, ..] cells
        && 2 * cells.Count(MatrixCells.IsValue) >= cells.Count;

    private static bool IsHeader(Row row, int left, int right)
    {
        var headings = row.Filled.Where(cell => cell.Index > left).ToList();
        var numbers = headings.SkipWhile(cell => cell.Index == left + 1 && !cell.IsNumber).Select(WholeNumber).ToList();
        var named = 2 * headings.Count(cell => !cell.IsNumber && !cell.IsMissing && cell.Text is not ("TRUE" or "FALSE")
            && (MatrixCells.Kind(cell) != MatrixCell.Mark
                || headings.DistinctBy(one => one.Text).Count() == headings.Count)
            && MatrixCells.Kind(cell) != MatrixCell.Code) > headings.Count;
        var numbered = numbers.Count >= (row[left].IsEmpty ? 2 : 3)
            && numbers.TrueForAll(number => number is not null) && numbers.Distinct().Count() == numbers.Count;
        return (named || numbered) && headings.Count >= (row[left].IsEmpty ? 1 : 2)
            && 3 * headings.Count >= 2 * (right - left);
    }

    private static MatrixLayout? Headed(Table table, int place, int left)
    {
        var (header, notes) = (table.Rows[place], new List<string>());
        var body = new Header(table, place).Body.SkipWhile(row => IsSubheading(row, left));
        var rows = Footnotes.Above([.. body], row => HoldsValues(row) && !Footnotes.Opens(row), notes);
        bool Mostly(int column, Func<Cell, bool> test) => 2 * rows.Count(row => test(row[column])) > rows.Count;
        var last = rows.Append(header).Max(row => row.Filled.Last().Index);
        MatrixLayout With(int? labels, int? numbers) =>
            new(table, header, labels, numbers, rows, Span(labels + 1 ?? left, last)) { Notes = notes };

        var counted = Mostly(left, cell => cell.IsNumber);
        if (rows.Count == 0)
        {
            return null;
        }

        if (Mostly(left + 1, cell => !MatrixCells.IsValue(cell)))
        {
            return counted && last > left + 2 && Mostly(left + 2, MatrixCells.IsValue) ? With(left + 1, left) : null;
        }

        var repeats = rows.DistinctBy(row => row[left].Text).Count() < rows.Count;
        if (counted && !header[left].IsEmpty && rows.Count == last - left + 1
            && (repeats || rows.Any(row => WholeNumber(row[left]) is null or 0)) && IsSquareOfValues(rows, left, last))
        {
            return With(null, null);
        }

        if (counted && repeats && header.Filled.All(cell => cell.IsNumber) && !header[left].IsEmpty)
        {
            return Bare(table, left, last);
        }

        // Numbered species and a weight, under a header in other words, are an edge list.
        var narrow = last - left <= (header[left].IsEmpty ? 3 : 2);
        return counted && narrow && (repeats || rows.Count != last - left) ? null : With(left, null);
    }

    private static MatrixLayout? Bare(Table table, int left, int right)
    {
        List<string> notes = [];
        var rows = Footnotes.Above(
            [.. table.Rows.SkipWhile(row => !HoldsValues(row) || row.Filled.Last().Index < right)], HoldsValues, notes);
        var labelled = rows.All(row => !row[left].IsNumber);
        var first = labelled ? left + 1 : left;
        return rows.Count == right - first + 1 && rows.Count > 1 && IsSquareOfValues(rows, first, right)
            && rows.Count(row => MatrixCells.IsValue(row[first])) > rows.Count / 2
                ? new(table, null, labelled ? left : null, null, rows, Span(first, right)) { Notes = notes }
                : !labelled && right - left > 3 && rows.All(row => row[left].Text is "0" or "1")
                ? throw table.Bad(
                    $"this matrix has {rows.Count} rows and {right - left + 1} columns, but no names to say which row "
                    + "and column are the same species. Name them, or make it square.")
                : null;
    }

    /// <summary>
    /// Two or three rows of numbers are more likely links between numbered species, unless all are small.
    /// </summary>
    private static bool IsSquareOfValues(IReadOnlyList<Row> rows, int first, int last) =>
        last - first > 2 || rows.All(row => Span(first, first + 1).All(column =>
            !row[column].TryNumber(out var value) || value <= 1 || WholeNumber(row[column]) is null));

    /// <summary>A nameless row under the header that numbers the columns, or holds only dashes.</summary>
    private static bool IsSubheading(Row row, int left) => row[left].IsEmpty && (row.Filled.All(cell => cell.IsMissing)
        || (row.Filled.Skip(1).Any() && row.Filled.Index().All(pair => WholeNumber(pair.Item) == pair.Index + 1)));

    private static int[] Span(int first, int last) => [.. Enumerable.Range(first, last - first + 1)];

    private static int? WholeNumber(Cell cell) =>
        int.TryParse(cell.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;
}
