using System.Text.RegularExpressions;

namespace EnsembleCluster.Formats.Tables;

/// <summary>Reads a column of dates. What one cell leaves open, as 01/02/2003 does, the others must settle.</summary>
internal sealed partial class DateColumn(Cell[] cells, TimeSeriesOptions options, Remarks remarks)
{
    // Spreadsheets count days from the end of 1899. These are in 1927 and 2119.
    private const double LeastSerial = 10_000;
    private const double MostSerial = 80_000;

    /// <summary>The moments, or null if the column holds plain numbers.</summary>
    /// <param name="clocks">The times of day that another column gives, or null.</param>
    public DateTime[]? Read(Cell heading, Cell[]? clocks, NumberStyle numbers)
    {
        if (!cells[0].IsNumber)
        {
            return Moments(Array.ConvertAll(cells, DateIn), clocks);
        }

        if (Array.TrueForAll(cells, cell => WrittenDate.OfDigits(cell.Text) is not null))
        {
            remarks.Note($"Times such as {cells[0].Text} were read as dates, with the year first.");
            return Moments(Array.ConvertAll(cells, cell => WrittenDate.OfDigits(cell.Text)!.Value), clocks);
        }

        if (!heading.Key.StartsWith("date", StringComparison.Ordinal))
        {
            return null;
        }

        // One slip among such dates would make numbers of them all.
        if (WrittenDate.OfDigits(cells[0].Text) is not null)
        {
            throw NoSuchDay(Array.Find(cells, cell => WrittenDate.OfDigits(cell.Text) is null));
        }

        if (!Array.TrueForAll(cells, cell => numbers.Number(cell) is >= LeastSerial and <= MostSerial))
        {
            return null;
        }

        remarks.Note($"Times such as {cells[0].Text} were read as a spreadsheet's numbers for dates.");
        return Array.ConvertAll(cells, cell => DateTime.FromOADate(numbers.Number(cell)));
    }

    private static WrittenDate DateIn(Cell cell) => WrittenDate.Of(cell.Text) ?? throw cell.Bad(
        $"{Wording.Quote(cell.Text)} is {(cell.IsNumber ? "a number among dates" : "neither a number nor a date")}. "
        + "Write every time as a number, or every one as a date such as 2001-01-31 or 2001-01-31 14:30.");

    private static BadInputException NoSuchDay(Cell cell, string reading = "") =>
        cell.Bad($"there is no such day as {Wording.Quote(cell.Text)}{reading}. Correct the date.");

    private static bool IsInOrder(DateTime?[] moments) =>
        moments.Zip(moments.Skip(1)).All(pair => pair.First <= pair.Second)
        || moments.Zip(moments.Skip(1)).All(pair => pair.First >= pair.Second);

    private static string Describe(DateOrder order) => order switch
    {
        DateOrder.Dmy => "with the day first",
        DateOrder.Mdy => "with the month first",
        _ => "with the year first",
    };

    private DateTime[] Moments(WrittenDate[] dates, Cell[]? clocks)
    {
        for (var row = 0; clocks is not null && row < dates.Length; row++)
        {
            dates[row] = dates[row] with { Clock = WrittenClock.Of(clocks[row].Text) };
        }

        RefuseMixedZones(dates);
        var open = Array.FindIndex(dates, date => date.Order is null);
        DateOrder[] orders = open < 0 ? [DateOrder.Ymd]
            : options.Dates is { } given ? [given]
            : Enum.GetValues<DateOrder>();
        var readings = Array.ConvertAll(
            orders, order => new Reading(order, Array.ConvertAll(dates, date => date.In(order))));
        var reading = Choose(readings, cells[Math.Max(open, 0)], isOpen: open >= 0);
        if (orders.Length > 1)
        {
            remarks.Note($"Dates such as {cells[open].Text} were read {Describe(reading.Order)}.");
        }

        return Array.ConvertAll(reading.Moments, moment => moment!.Value);
    }

    private Reading Choose(Reading[] readings, Cell example, bool isOpen)
    {
        var possible = Array.FindAll(readings, reading => reading.FirstFault < 0);
        if (possible.Length == 0)
        {
            var best = readings.MaxBy(reading => reading.FirstFault)!;
            throw NoSuchDay(cells[best.FirstFault], isOpen ? $", read {Describe(best.Order)}" : "");
        }

        // Where no reading is in order, the first is as good as any to show that with.
        var left = Array.FindAll(possible, reading => IsInOrder(reading.Moments));
        if (left.Length == 0)
        {
            return possible[0];
        }

        var isDayFirstByCustom = left[0].Order == DateOrder.Dmy && Dotted().IsMatch(example.Text);
        return isDayFirstByCustom || Array.TrueForAll(left, reading => reading.Moments.SequenceEqual(left[0].Moments))
            ? left[0]
            : throw example.Bad(
                $"dates such as {Wording.Quote(example.Text)} are ambiguous, since they can be read "
                + $"{string.Join(" or ", left.Select(reading => Describe(reading.Order)))}. Write them as 2001-01-31."
                + options.Advice("dates", "to dmy, mdy or ymd, to read them as they are"));
    }

    private void RefuseMixedZones(WrittenDate[] dates)
    {
        var zoned = Array.FindIndex(dates, date => date.Clock?.Zone is not null);
        if (zoned >= 0 && Array.FindIndex(dates, date => date.Clock?.Zone is null) is >= 0 and var bare)
        {
            throw cells[bare].Bad(
                $"{Wording.Quote(cells[bare].Text)} has no time zone, but row {cells[zoned].Row} has one. "
                + "Give every time a zone, or none.");
        }
    }

    /// <summary>Those who write 01.02.2003 put the day first.</summary>
    [GeneratedRegex(@"^[0-9]{1,2}\. ?[0-9]{1,2}\. ?[0-9]{4}")]
    private static partial Regex Dotted();

    /// <param name="Moments">Null where there is no such day.</param>
    private sealed record Reading(DateOrder Order, DateTime?[] Moments)
    {
        public int FirstFault { get; } = Array.IndexOf(Moments, null);
    }
}
