namespace EnsembleCluster.Formats.Tables;

/// <summary>Reads a series from a table with a row for each time.</summary>
public sealed class TimeSeriesTable
{
    // A logger writes units and the like beneath the headings.
    private const int MostRowsOfUnits = 3;

    private static readonly double[] MarksForMissing = [-99, -99.9, -99.99, -999, -999.9, -9999, 999.9, 9999, 9999.9];

    private readonly TimeSeriesColumns columns;
    private readonly TimeSeriesOptions options;
    private readonly Remarks remarks;
    private readonly IReadOnlyList<Row> rows;
    private readonly Cell[] timeCells, valueCells;

    private TimeSeriesTable(TimeSeriesColumns columns, TimeSeriesOptions options, Remarks remarks)
    {
        this.columns = columns;
        this.options = options;
        this.remarks = remarks;
        columns.Header.RefuseLongRows();
        rows = RowsOfData();
        timeCells = [.. rows.Select(row => row[columns.Time])];
        valueCells = [.. rows.Select(row => row[columns.Values])];
    }

    private string Name => Wording.Quote(columns.Header.Row[columns.Values].Text);

    /// <exception cref="BadInputException">With the row and column, and how to mend it.</exception>
    public static TimeSeries Read(InputFile file, TimeSeriesOptions options, Remarks remarks) =>
        new TimeSeriesTable(TimeSeriesColumns.Find(file, options), options, remarks).Read();

    private static bool IsTime(Cell cell) => cell.IsNumber || WrittenDate.Of(cell.Text) is not null;

    private static double ValueIn(Cell cell, NumberStyle numbers) =>
        cell.Truth is { } truth ? Convert.ToDouble(truth) : numbers.OptionalNumber(cell) ?? double.NaN;

    private IReadOnlyList<Row> RowsOfData()
    {
        var (_, header, time, values) = columns;
        var body = header.Body.Where(row => !row[time].IsMissing || !row[values].IsMissing).ToList();
        var units = body.Take(MostRowsOfUnits).TakeWhile(row => !IsTime(row[time]) && !row[values].IsNumber).Count();
        return Footnotes.Above(body[units..], row => IsTime(row[time]));
    }

    private TimeSeries Read()
    {
        var (table, header, time, values) = columns;
        if (Array.TrueForAll(valueCells, cell => cell.IsMissing))
        {
            throw header.Row[values].Bad($"the column {Name} has no values. Give one in a row for each time.");
        }

        foreach (var cell in timeCells.Where(cell => cell.IsMissing))
        {
            throw cell.Bad("this row has a value and no time. Give it one, or remove the row.");
        }

        var numbers = table.Numbers(timeCells[0].IsNumber ? timeCells.Concat(valueCells) : valueCells, remarks);
        var clockColumn = ClockColumn();
        var clocks = clockColumn is { } column ? rows.Select(row => row[column]).ToArray() : null;
        var dates = new DateColumn(timeCells, options, remarks).Read(header.Row[time], clocks, numbers);
        var firstDate = dates?.Min();
        var times = dates is null
            ? Array.ConvertAll(timeCells, numbers.Number)
            : Array.ConvertAll(dates, date => (double)(date - firstDate!.Value).Ticks / TimeSpan.TicksPerDay);
        var measured = Array.ConvertAll(valueCells, cell => ValueIn(cell, numbers));

        int[] used = dates is null || clockColumn is null ? [time, values] : [time, clockColumn.Value, values];
        Leftovers.Name(table, header.Row, rows, used, remarks, Name);
        WarnOfMarks(measured);
        var order = InOrder(times, measured);
        return new([.. order.Select(row => times[row])], [.. order.Select(row => measured[row])])
        {
            FirstDate = firstDate,
        };
    }

    /// <summary>The column that tells the rows of one date apart by their time of day, or null.</summary>
    private int? ClockColumn()
    {
        var repeats = timeCells.Zip(timeCells.Skip(1)).Any(pair => pair.First.Text == pair.Second.Text);
        if (!repeats || timeCells[0].Text.Contains(':'))
        {
            return null;
        }

        int[] ofClocks =
        [
            .. Enumerable.Range(0, columns.Table.Width)
                .Where(column => rows.All(row => WrittenClock.Of(row[column].Text) is not null)),
        ];
        return ofClocks is [var only] ? only : null;
    }

    /// <summary>The rows to use, from the earliest. A table may run backward, but not both ways.</summary>
    private List<int> InOrder(double[] times, double[] values)
    {
        var steps = times.Zip(times.Skip(1), (one, next) => Math.Sign(next - one));
        var direction = steps.Sum() < 0 ? -1 : 1;
        List<int> order = [0];
        for (var row = 1; row < times.Length; row++)
        {
            var (cell, above) = (timeCells[row], timeCells[row - 1]);
            var step = direction * (times[row] - times[row - 1]);
            if (step > 0)
            {
                order.Add(row);
            }
            else if (step < 0)
            {
                throw cell.Bad(
                    $"the time {Wording.Quote(cell.Text)} is out of order, after {Wording.Quote(above.Text)} in row "
                    + $"{above.Row}. Correct it, or sort the rows. Give each site a table of its own.");
            }
            else if (!values[row].Equals(values[row - 1]))
            {
                throw cell.Bad(
                    $"the time {Wording.Quote(cell.Text)} is in row {above.Row} too, with another value. Keep one row "
                    + "for each time. If a clock was put back for winter, give the times in UTC.");
            }
        }

        if (order.Count < times.Length)
        {
            remarks.Note($"Left out as repeats of the row above: {Wording.Count(times.Length - order.Count, "row")}.");
        }

        if (direction < 0)
        {
            remarks.Note("The latest time comes first, so the rows were read from the bottom up.");
            order.Reverse();
        }

        return order;
    }

    // Such a number is suspect only where it lies far outside the others.
    private void WarnOfMarks(double[] values)
    {
        var largest = values.Where(value => !double.IsNaN(value) && !MarksForMissing.Contains(value))
            .Select(Math.Abs)
            .DefaultIfEmpty(double.PositiveInfinity)
            .Max();
        var row = Array.FindIndex(values, value => Math.Abs(value) > 2 * largest);
        if (row >= 0)
        {
            remarks.Warn(
                $"{Wording.Quote(valueCells[row].Text)} ({valueCells[row].Place}) was read as a value, though it "
                + "looks like a mark for a missing one. If it is, write NA in its place.");
        }
    }
}
