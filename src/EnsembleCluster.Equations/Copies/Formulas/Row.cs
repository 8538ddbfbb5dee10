namespace EnsembleCluster.Equations.Copies;

/// <summary>A place in a <see cref="Block"/> that has one number for each lane. As a formula, it reads that.</summary>
internal sealed class Row(int place) : Formula(FormulaKind.Row, place)
{
    public int Place { get; } = place;
}

/// <summary>Hands out the rows of a block.</summary>
internal sealed class RowLayout
{
    public int Count { get; private set; }

    public Row Take() => new(Count++);

    public Row[] Take(int count) => [.. Enumerable.Range(0, count).Select(_ => Take())];
}
