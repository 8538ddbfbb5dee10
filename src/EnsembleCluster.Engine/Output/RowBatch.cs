namespace EnsembleCluster.Engine.Output;

/// <summary>Some rows, held by column, so that a table of any length streams through bounded memory.</summary>
public sealed class RowBatch(IReadOnlyList<Column> columns, int capacity) : IRowWriter
{
    private readonly double[]?[] numbers =
        [.. columns.Select(one => one.Type == CellType.Text ? null : Missing(capacity))];
    private readonly string?[]?[] texts =
        [.. columns.Select(one => one.Type == CellType.Text ? new string?[capacity] : null)];
    private int[] layout = [];
    private int cell;

    public IReadOnlyList<Column> Columns => columns;

    public int Count { get; private set; }

    public bool IsFull => Count == capacity;

    /// <summary>Null for a column of text. The arrays may be longer than <see cref="Count"/>.</summary>
    internal ReadOnlySpan<double[]?> NumbersByColumn => numbers;

    /// <summary>A missing value is NaN.</summary>
    public Span<double> Numbers(int column) => numbers[column].AsSpan(0, Count);

    public Span<string?> Texts(int column) => texts[column].AsSpan(0, Count);

    /// <param name="layout">The column that each of the row's cells goes to.</param>
    public void StartRow(int[] layout)
    {
        this.layout = layout;
        cell = 0;
        Count = Count + 1;
    }

    public void Add(double value) => (numbers[layout[cell]] ?? throw Mismatch())[NextCell()] = value;

    public void Add(string? text) => (texts[layout[cell]] ?? throw Mismatch())[NextCell()] = text;

    public void Clear()
    {
        for (var column = 0; column < columns.Count; column++)
        {
            numbers[column].AsSpan().Fill(double.NaN);
            texts[column].AsSpan().Clear();
        }

        Count = 0;
    }

    private static double[] Missing(int length) => [.. Enumerable.Repeat(double.NaN, length)];

    private int NextCell()
    {
        cell++;
        return Count - 1;
    }

    private InvalidOperationException Mismatch() =>
        new($"A cell of the wrong type was written to {columns[layout[cell]]}.");
}
