namespace EnsembleCluster.Formats.Tables;

/// <summary>A cell's trimmed text, and where it stands.</summary>
public readonly struct Cell
{
    private static readonly HashSet<string> NoValue =
        new(["", "NA", "N/A", "#N/A", "<NA>", "NaN", "null", "-", "–", "—", "."], StringComparer.OrdinalIgnoreCase);

    private readonly Table table;

    internal Cell(Table table, string text, int row, int column, int index) =>
        (this.table, Text, Row, Column, Index) = (table, text, row, column, index);

    public string Text { get; }

    /// <summary>The row in the file, from 1.</summary>
    public int Row { get; }

    /// <summary>The column in the file, from 1.</summary>
    public int Column { get; }

    /// <summary>The column in the table, from 0, with which to index other rows.</summary>
    public int Index { get; }

    /// <summary>The file, row and column, counted as the user's editor counts them.</summary>
    public string Where => $"{table.Name}, row {Row}, column {Column}";

    public bool IsEmpty => Text.Length == 0;

    /// <summary>Empty, or a mark for no value such as NA.</summary>
    public bool IsMissing => NoValue.Contains(Text);

    /// <summary>The text as a heading: see <see cref="Heading.Key"/>.</summary>
    public string Key => Heading.Key(Text);

    /// <summary>Whether the cell is written as a number, even one that <see cref="Number"/> finds ambiguous.</summary>
    public bool IsNumber => table.Numbers.Parse(Text, out _) != NumberReading.None;

    public bool TryNumber(out double value) => table.Numbers.Parse(Text, out value) == NumberReading.Clear;

    /// <summary>The finite number in the cell, with the table's decimal point or comma. "5%" is 0.05.</summary>
    public double Number() => table.Numbers.Parse(Text, out var value) switch
    {
        NumberReading.Clear => value,
        NumberReading.Ambiguous => throw Bad(
            $"the mark in {Wording.Quote(Text)} could be a decimal mark or a thousands separator. Write numbers with a "
            + "decimal point and no thousands separator."),
        _ when IsEmpty => throw Bad("the cell is empty. Give a number."),
        _ => throw Bad($"{Wording.Quote(Text)} is not a number. Write one such as 0.25 or 2.5e-3."),
    };

    /// <summary>As <see cref="Number"/>, but null where the value is missing.</summary>
    public double? OptionalNumber() => IsMissing ? null : Number();

    public BadInputException Bad(string problem) => new($"{Where}: {problem}");

    public override string ToString() => Text;
}
