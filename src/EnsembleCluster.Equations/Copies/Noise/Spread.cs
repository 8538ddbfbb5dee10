namespace EnsembleCluster.Equations.Copies;

/// <summary>A quantity's deviation through time, from parts that are added one by one.</summary>
internal struct Spread
{
    private double covered, mean, squares;

    public readonly double Deviation => Math.Sqrt(squares / covered);

    /// <param name="ownSquares">The integral of the part's squared gaps from its own mean.</param>
    public void Add(double length, double ownMean, double ownSquares = 0)
    {
        if (length > 0)
        {
            var (gap, share) = (ownMean - mean, length / (covered + length));
            squares += ownSquares + (gap * gap * covered * share);
            mean += gap * share;
            covered += length;
        }
    }
}

/// <summary>
/// The rows that give each sum of populations its <see cref="Spread"/> in a stretch. They hold its gaps from where it
/// began, as shares of that, so that floats keep the digits of one that barely moves or is very rare.
/// </summary>
internal sealed class SpreadRows(RowLayout layout, int sums)
{
    private readonly Row[] centres = layout.Take(sums), inverses = layout.Take(sums), earlier = layout.Take(sums);
    private readonly Row[] gaps = layout.Take(sums), squares = layout.Take(sums);

    public int Count => sums;

    public RowUpdate[] Starting(int sum, Formula total) =>
    [
        new(centres[sum], total),
        new(inverses[sum], (1 / total) & (total > 0)),
        new(gaps[sum], 0),
        new(squares[sum], 0),
    ];

    /// <param name="trapezoid">Gives a step's integral from the values at its ends.</param>
    public RowUpdate[] Stepping(int sum, Formula total, Func<Formula, Formula, Formula> trapezoid)
    {
        Formula before = earlier[sum], after = (total - centres[sum]) * inverses[sum];
        return
        [
            new(gaps[sum], gaps[sum] + trapezoid(before, after)),
            new(squares[sum], squares[sum] + trapezoid(before * before, after * after)),
            new(earlier[sum], after),
        ];
    }

    /// <param name="length">Of the lane's part of the stretch.</param>
    public void AddTo(Span<Spread> spreads, Block block, int lane, double length)
    {
        for (var sum = 0; sum < sums; sum++)
        {
            var (centre, shift) = (block[centres[sum], lane], block[gaps[sum], lane] / length);
            var own = Math.Max(block[squares[sum], lane] - (shift * shift * length), 0);
            spreads[sum].Add(length, centre * (1 + shift), centre * centre * own);
        }
    }
}
