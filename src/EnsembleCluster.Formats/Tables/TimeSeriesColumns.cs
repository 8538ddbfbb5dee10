namespace EnsembleCluster.Formats.Tables;

/// <summary>Where a series stands in a file: its table, its header and its two columns.</summary>
internal sealed record TimeSeriesColumns(Table Table, Header Header, int Time, int Values)
{
    private static readonly string[] UsualTimes = ["t", "time", "date", "datetime", "timestamp", "day", "year"];

    /// <summary>In a workbook, it is on the first sheet that has both headings.</summary>
    public static TimeSeriesColumns Find(InputFile file, TimeSeriesOptions options)
    {
        var tables = Table.Sheets(file, options);
        foreach (var table in tables)
        {
            foreach (var header in table.HeadersAboveData())
            {
                if (Named(header, options.Column) is { } values && TimeIn(header, values, options) is { } time)
                {
                    return new(table, header, time, values);
                }
            }
        }

        throw NotFound(tables[0], options);
    }

    // Case is ignored where it tells nothing apart, but t is never taken for T: one is time, and one temperature.
    private static int? Named(Header header, string name)
    {
        string Bare(int column) => Heading.WithoutBrackets(header.Row[column].Text).Trim();
        int[] exact = [.. header.Row.Filled.Select(cell => cell.Index).Where(column => Bare(column) == name)];
        var found = exact is [var only] ? only : header.Named(name);
        return name == "T" && found is { } column && Bare(column) == "t" ? null : found;
    }

    private static int? TimeIn(Header header, int values, TimeSeriesOptions options)
    {
        if (options.Time is { } name)
        {
            return Named(header, name) is { } named && named != values ? named : null;
        }

        int[] usual = [.. UsualTimes.SelectMany(one => header.Columns(one)).Distinct().Except([values])];
        var first = header.Body.FirstOrDefault();
        return Array.FindAll(usual, column => WrittenClock.Of(first?[column].Text ?? "") is null) is [var only]
            ? only
            : null;
    }

    private static BadInputException NotFound(Table table, TimeSeriesOptions options)
    {
        var headers = table.HeadersAboveData().ToList();
        var header = headers.Find(one => one.HeadsNumbers()) ?? headers[0];
        var headings = $"The headings in row {header.Row.Number} are "
            + $"{Wording.Names(header.Row.Filled.Select(cell => cell.Text))}.";
        var values = Named(header, options.Column);
        var time = options.Time is null ? null : Named(header, options.Time);
        if (values is null || values == time)
        {
            return table.Bad($"there is no column {Wording.Quote(options.Column)} of values. {headings}"
                + options.Advice("column", "to the one to read"));
        }

        var problem = options.Time is null
            ? "it is not clear which column holds the times."
            : $"there is no column {Wording.Quote(options.Time)} of times.";
        return table.Bad($"{problem} {headings}{options.Advice("time", "to the one to read")}");
    }
}
