using System.Globalization;
using System.Text.RegularExpressions;

namespace EnsembleCluster.Formats.Tables;

/// <summary>
/// How a table writes numbers. Most cells speak for themselves (0,5 or 1,234.5). Only 1,234 and 1.234 don't, so they
/// follow the rest of the table.
/// </summary>
internal sealed partial record NumberStyle(bool DecimalPoints, bool DecimalCommas)
{
    /// <param name="separator">Null for a workbook, whose own numbers arrive with points.</param>
    public static NumberStyle Of(IEnumerable<string> cells, char? separator)
    {
        var (points, commas) = (separator is null, false);
        foreach (var cell in cells.Where(cell => cell.AsSpan().ContainsAny('.', ',')))
        {
            var text = Plain(cell, out _);
            if (!EitherWay().IsMatch(text))
            {
                points = points || WithPoint().IsMatch(text);
                commas = commas || WithComma().IsMatch(text);
            }
        }

        return new(points, commas || (separator == ';' && !points && cells.Any(IsEitherWayWithComma)));
    }

    /// <summary>Whether text is a number in any style.</summary>
    public static bool LooksNumeric(string text) =>
        new NumberStyle(true, true).Parse(text, out _) != NumberReading.None;

    public NumberReading Parse(string cell, out double value)
    {
        if (cell is [>= '0' and <= '9' and var digit])
        {
            value = digit - '0';
            return NumberReading.Clear;
        }

        value = 0;
        var text = Plain(cell, out var divisor);
        bool point;
        if (EitherWay().IsMatch(text))
        {
            var hasComma = text.Contains(',');
            if (hasComma ? DecimalPoints == DecimalCommas : DecimalCommas && !DecimalPoints)
            {
                return NumberReading.Ambiguous;
            }

            point = !hasComma || DecimalPoints;
        }
        else if (!(point = WithPoint().IsMatch(text)) && !WithComma().IsMatch(text))
        {
            return NumberReading.None;
        }

        text = point ? text.Replace(",", "") : text.Replace(".", "").Replace(',', '.');
        value = double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture) / divisor;
        return double.IsFinite(value) ? NumberReading.Clear : NumberReading.None;
    }

    private static bool IsEitherWayWithComma(string cell) => cell.Contains(',') && EitherWay().IsMatch(cell);

    private static string Plain(string cell, out double divisor)
    {
        divisor = cell.EndsWith('%') ? 100 : 1;
        var text = (cell.EndsWith('%') ? cell[..^1].TrimEnd() : cell).Replace('−', '-');
        return SpacedThousands().IsMatch(text) ? text.Replace(" ", "").Replace("'", "").Replace("’", "") : text;
    }

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex EitherWay();

    [GeneratedRegex(@"^[-+]?(([0-9]+|[1-9][0-9]{0,2}(,[0-9]{3})+)(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?$")]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^[-+]?([0-9]*,[0-9]+|[1-9][0-9]{0,2}(\.[0-9]{3})+(,[0-9]+)?)([eE][-+]?[0-9]+)?$")]
    private static partial Regex WithComma();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([ '’][0-9]{3})+([.,][0-9]+)?$")]
    private static partial Regex SpacedThousands();
}
