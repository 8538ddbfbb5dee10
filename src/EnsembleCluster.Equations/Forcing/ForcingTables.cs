namespace EnsembleCluster.Equations;

/// <summary>The tables of all of a model's forcings. Any number of threads may use it.</summary>
/// <param name="tables">One for each of <see cref="CheckedModel.Forcings"/>, or null where that is unused.</param>
internal sealed class ForcingTables(ForcingTable?[] tables)
{
    public static ForcingTables None { get; } = new([]);

    public int Count => tables.Length;

    public ForcingTable? this[int number] => tables[number];

    /// <inheritdoc cref="Numerics.Solving.Problem.NextCorner"/>
    public double NextCorner(double clock)
    {
        var next = double.PositiveInfinity;
        foreach (var table in tables)
        {
            next = Math.Min(next, table?.PieceAt(clock).End ?? next);
        }

        return next;
    }
}

/// <summary>
/// Looks forcings up for one thread. It keeps the last piece of each, so a table is searched only when the time leaves
/// that, and its length costs a step nothing.
/// </summary>
internal sealed class ForcingCursor(ForcingTables tables)
{
    private static readonly ForcingPiece Unused =
        new(double.NegativeInfinity, double.PositiveInfinity, double.NaN, double.NaN);

    private readonly ForcingPiece[] pieces = new ForcingPiece[tables.Count];

    public double ValueOf(Forced forced, double time) => PieceOf(forced, time).At(time);

    public ref readonly ForcingPiece PieceOf(Forced forced, double time)
    {
        ref var piece = ref pieces[forced.Number];
        var placed = ForcingTable.Placed(time);
        if (!(placed >= piece.Start && placed < piece.End))
        {
            piece = tables[forced.Number]?.PieceAt(time) ?? Unused;
        }

        return ref piece;
    }
}
