using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace EnsembleCluster.Formats.Ecopath.Eiixml;

/// <summary>
/// An eiixml file is Ecopath's database: Table elements that name their columns, with rows of CSV text.
/// </summary>
internal sealed partial class EiixmlTable
{
    private const double NoValue = -9999;

    private readonly string where;
    private readonly Dictionary<string, int> columns = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string[]> rows;
    private readonly int width;

    /// <summary>A table that the file lacks has no rows.</summary>
    public EiixmlTable(string file, XElement root, string name)
    {
        where = $"{file}, table {name}";
        var table = root.Elements("Table")
            .FirstOrDefault(table => name.Equals((string?)table.Attribute("Name"), StringComparison.OrdinalIgnoreCase));
        foreach (var column in ((string?)table?.Attribute("Columns") ?? "").Split(','))
        {
            columns.TryAdd(column.Split(':')[0].Trim(), width++);
        }

        rows = [.. (table?.Elements("Row") ?? []).Select(row => Split(row.Value))];
    }

    public IEnumerable<Row> Rows => rows.Select((cells, index) => new Row(this, index + 1, cells)).Select(row =>
        row.Cells.Length == width ? row : throw row.Bad($"there are {row.Cells.Length} values for {width} columns."));

    /// <summary>
    /// A value in the first row, counted from its end, since Ecopath doesn't escape quotes in free text.
    /// </summary>
    public string? NearEndOfFirstRow(string column) => rows.Count > 0 && columns.TryGetValue(column, out var index)
        ? rows[0].ElementAtOrDefault(rows[0].Length - (width - index))
        : null;

    private static string[] Split(string text) =>
        [.. Field().Matches("," + text).Select(field => field.Groups[1].Value)];

    // A quote opens a field only at its start, and closes it only before a comma.
    [GeneratedRegex("""\G,(?:"(?<1>(?:[^"]|"(?!,|\z)){0,20000})"(?=,|\z)|(?<1>[^,]*))""")]
    private static partial Regex Field();

    internal sealed record Row(EiixmlTable Table, int Place, string[] Cells)
    {
        public string Text(string column) => Table.columns.TryGetValue(column, out var index)
            ? Cells[index].Trim()
            : throw Bad($"there is no column {column}.");

        /// <summary>Null for an empty cell, for -9999, and for a column that this version of Ecopath lacked.</summary>
        public double? Number(string column) =>
            !Table.columns.ContainsKey(column) || Text(column) is "" or "NaN" ? null
            : double.TryParse(Text(column), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
              && double.IsFinite(value) ? (value == NoValue ? null : value)
            : throw Bad($"{column} is {Wording.Quote(Text(column))}, which is not a number.");

        /// <summary>Ecopath takes any negative value of a quantity that can't be negative as no value.</summary>
        public double? Amount(string column) => Number(column) is >= 0 and var value ? value : null;

        public BadInputException Bad(string problem) =>
            new($"{Table.where}, row {Place}: {problem} Export the model from Ecopath again.");
    }
}
