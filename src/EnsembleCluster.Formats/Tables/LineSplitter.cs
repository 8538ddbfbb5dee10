namespace EnsembleCluster.Formats.Tables;

/// <summary>
/// Cuts text into cells. A quote opens a cell only at its start, so an inch mark in a name is just text. A space as the
/// separator stands for any run of spaces and tabs.
/// </summary>
internal sealed class LineSplitter(string text, char separator, int firstLine = 1)
{
    private readonly string ends = separator == ' ' ? " \t\n" : $"{separator}\n";
    private int at;
    private int line = firstLine;

    /// <summary>The first quote that opened a cell and didn't close it. That cell is kept as it was written.</summary>
    public (int Line, int Column)? OpenQuote { get; private set; }

    /// <summary>Where in the text the last line's unquoted cells are.</summary>
    public List<Range> Unquoted { get; } = [];

    /// <summary>
    /// Each line that holds anything. One of more than <see cref="Table.MaxColumns"/> cells is cut short.
    /// </summary>
    public IEnumerable<Line> Lines()
    {
        List<string> cells = [];
        while (at < text.Length)
        {
            var number = line;
            cells.Clear();
            Unquoted.Clear();
            ReadLine(cells);
            if (cells.Exists(cell => cell.Length > 0))
            {
                yield return new(number, [.. cells]);
            }
        }
    }

    private void ReadLine(List<string> cells)
    {
        while (cells.Count <= Table.MaxColumns)
        {
            at = PastPadding(at);
            if (separator != ' ' || !EndsLine(at))
            {
                cells.Add(Quoted(cells.Count + 1) ?? Bare());
            }

            if (EndsLine(at++))
            {
                line++;
                return;
            }
        }
    }

    private string Bare()
    {
        var start = at;
        at = text.AsSpan(at).IndexOfAny(ends) is >= 0 and var length ? at + length : text.Length;
        Unquoted.Add(start..at);
        return TextFile.Tidy(text.AsSpan(start..at));
    }

    private string? Quoted(int column)
    {
        if (EndsLine(at) || text[at] != '"')
        {
            return null;
        }

        for (var close = text.IndexOf('"', at + 1); close >= 0; close = text.IndexOf('"', close + 1))
        {
            var next = separator == ' ' ? close + 1 : PastPadding(close + 1);
            if (close + 1 < text.Length && text[close + 1] == '"')
            {
                // A doubled quote, unless it is R's \" followed by the closing one.
                close += text[close - 1] == '\\' && EndsCell(close + 2) ? 0 : 1;
            }
            else if (EndsCell(next))
            {
                var inside = text[(at + 1)..close];
                line += inside.AsSpan().Count('\n');
                at = next;
                return TextFile.Tidy(inside.Replace("\\\"", "\"").Replace("\"\"", "\""));
            }
            else if (text[close - 1] != '\\')
            {
                // A name that merely starts with a quoted word closes it on the same line.
                if (!text.AsSpan(at..close).Contains('\n'))
                {
                    return null;
                }

                break;
            }
        }

        OpenQuote ??= (line, column);
        return null;
    }

    private int PastPadding(int place)
    {
        while (!EndsLine(place) && char.IsWhiteSpace(text[place]) && (separator == ' ' || text[place] != separator))
        {
            place++;
        }

        return place;
    }

    private bool EndsLine(int place) => place >= text.Length || text[place] == '\n';

    private bool EndsCell(int place) => place >= text.Length || ends.Contains(text[place]);
}
