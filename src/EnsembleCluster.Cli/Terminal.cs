using System.Globalization;

namespace EnsembleCluster.Cli;

/// <summary>Writes text for people. Names come from users' files, so nothing in them may act on the terminal.</summary>
internal static class Terminal
{
    /// <summary>The text on one line, with control characters and direction overrides spelled out.</summary>
    public static string Safe(string text) => string.Concat(text.Select(letter =>
        char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069')
            ? $"\\u{(int)letter:x4}"
            : letter.ToString()));

    /// <summary>A message or progress, on standard error.</summary>
    public static void Say(string text) => Console.Error.WriteLine(SafeLines(text));

    /// <summary>A result, on standard output.</summary>
    public static void Print(string text = "") => Console.Out.WriteLine(SafeLines(text));

    /// <summary>Rows as lines, with the first column set to the left and the others to the right.</summary>
    public static IEnumerable<string> Align(IReadOnlyList<string[]> rows)
    {
        int Width(int column) => rows.Max(row => Safe(row.ElementAtOrDefault(column) ?? "").Length);
        int[] widths = [.. Enumerable.Range(0, rows.Count == 0 ? 0 : rows.Max(row => row.Length)).Select(Width)];
        return rows.Select(row => string.Join("  ", row.Select((cell, column) =>
            column == 0 ? Safe(cell).PadRight(widths[0]) : Safe(cell).PadLeft(widths[column]))).TrimEnd());
    }

    public static string Duration(TimeSpan time) => time.TotalSeconds switch
    {
        < 9.95 => $"{time.TotalSeconds:0.0} s",
        < 100 => $"{time.TotalSeconds:0} s",
        < 3_600 => $"{time.Minutes} min {time.Seconds} s",
        < 172_800 => $"{(int)time.TotalHours} h {time.Minutes} min",
        _ => $"{time.TotalDays:N0} days",
    };

    public static string Count(long count, string noun) =>
        $"{count.ToString("N0", CultureInfo.InvariantCulture)} {noun}{(count == 1 ? "" : "s")}";

    private static string SafeLines(string text) =>
        string.Join(Environment.NewLine, text.Split(["\r\n", "\n"], StringSplitOptions.None).Select(Safe));
}
