using System.Globalization;
using System.Text;

namespace EnsembleCluster.Formats.RData;

/// <summary>Writes a table as R's <c>write.csv</c> would, so that it can be compared with one made in R.</summary>
internal static class RCsv
{
    public static byte[] Bytes(IEnumerable<IEnumerable<string>> rows) =>
        Encoding.UTF8.GetBytes(string.Concat(rows.Select(row => string.Join(',', row) + "\n")));

    public static string Text(string? text) => text is null ? "NA" : $"\"{text.Replace("\"", "\"\"")}\"";

    /// <summary>Up to 15 significant digits, with an exponent only where that is shorter.</summary>
    public static string Number(double value)
    {
        var scientific = value.ToString("0.##############e+00", CultureInfo.InvariantCulture);
        var plain = value.ToString("0.##############################", CultureInfo.InvariantCulture);
        return double.IsNaN(value) ? "NA"
            : plain.Length > scientific.Length || (plain is "0" && value != 0) ? scientific : plain;
    }
}
