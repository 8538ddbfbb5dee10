using System.Globalization;
using EnsembleCluster.Formats;
using EnsembleCluster.Studies.Running;

namespace EnsembleCluster.Cli.Running;

/// <summary>A study's main result as text.</summary>
internal static class HeadlineText
{
    private const int MostInLine = 4;

    public static IEnumerable<string> Table(Headline headline)
    {
        var show = FormatFor(headline);
        var rows = headline.Estimates.Select(one => double.IsNaN(one.Low)
            ? new[] { one.Label, show(one.Value) }
            : [one.Label, show(one.Value), $"{show(one.Low)} to {show(one.High)}"]).ToList();
        if (rows.Any(row => row.Length > 2))
        {
            rows.Insert(0, ["", "estimate", "95% interval"]);
        }

        string[] note = headline.Note.Length > 0 ? [Wording.Printable(headline.Note)] : [];
        return [Wording.Printable(headline.Title), .. Terminal.Align(rows).Select(line => "  " + line), .. note];
    }

    public static string Line(Headline headline)
    {
        var show = FormatFor(headline);
        return string.Join(", ", headline.Estimates.Where(one => !double.IsNaN(one.Value)).Take(MostInLine)
            .Select(one => $"{Wording.Printable(one.Label)} {show(one.Value)}"));
    }

    // The figures share a scale, so they share their decimals: three significant ones for the largest.
    private static Func<double, string> FormatFor(Headline headline)
    {
        var largest = headline.Estimates.Select(one => Math.Abs(one.Value))
            .Where(double.IsFinite).DefaultIfEmpty().Max();
        var magnitude = largest > 0 ? (int)Math.Floor(Math.Log10(largest)) : 0;
        var format = largest is 0 or (>= 1e-4 and < 1e12) ? $"N{Math.Max(0, 2 - magnitude)}" : "0.00e0";
        return value => double.IsNaN(value) ? "-" : PlainZero(value.ToString(format, CultureInfo.InvariantCulture));
    }

    // A small negative figure would print as -0.000.
    private static string PlainZero(string figure) =>
        figure.AsSpan().ContainsAnyExcept("-0.") ? figure : figure.TrimStart('-');
}
