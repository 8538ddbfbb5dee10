using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Equations.Copies;

/// <summary>
/// The rows that find how much each sum of populations varies in one stretch. They integrate its gap from its value at
/// the stretch's start, as a share of that value, so floats keep the digits of a sum that is steady or very small.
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
    public void AddTo(Span<TimeMoments> spreads, Block block, int lane, double length)
    {
        for (var sum = 0; sum < sums; sum++)
        {
            var (centre, shift) = (block[centres[sum], lane], block[gaps[sum], lane] / length);
            var own = Math.Max(block[squares[sum], lane] - (shift * shift * length), 0);
            spreads[sum].Add(length, centre * (1 + shift), centre * centre * own);
        }
    }
}
