namespace EnsembleCluster.Equations.Copies;

/// <summary>Opens a lane's closing window, and reads its means and ranges at the end.</summary>
internal sealed class LaneWindow(SmoothRows rows, int[][] sums, Block block)
{
    public void Open(int lane, double[] values)
    {
        block.Fill(rows.Integrals, lane, 0);
        block.Fill(rows.OutputIntegrals, lane, 0);
        block.Fill(rows.Squares, lane, 0);
        block.Fill(rows.Lowest, lane, double.PositiveInfinity);
        block.Fill(rows.Highest, lane, double.NegativeInfinity);
        for (var sum = 0; sum < rows.Centres.Length; sum++)
        {
            var centre = 0.0;
            foreach (var place in sums[sum])
            {
                centre += values[place];
            }

            block[rows.Centres[sum], lane] = centre;
        }
    }

    /// <summary>Null if a mean is not finite.</summary>
    public CopyEnd? Close(int lane, SmoothCopy run)
    {
        var length = run.Copy.Duration - run.Copy.Opening;
        var (means, outputs) = (MeansOf(rows.Integrals, lane, length), MeansOf(rows.OutputIntegrals, lane, length));
        var (lowest, highest) = (block.Read(rows.Lowest, lane), block.Read(rows.Highest, lane));
        for (var sum = 0; sum < means.Length; sum++)
        {
            // Rounding may not take a mean out of its range.
            means[sum] = Math.Min(Math.Max(means[sum], lowest[sum]), highest[sum]);
        }

        var deviations = MeansOf(rows.Squares, lane, length);
        for (var sum = 0; sum < deviations.Length; sum++)
        {
            var shift = means[sum] - block[rows.Centres[sum], lane];
            deviations[sum] = Math.Sqrt(Math.Max(0, deviations[sum] - (shift * shift)));
        }

        return Array.TrueForAll(means, double.IsFinite)
            ? new(run.Values, run.LossTimes, means, lowest, highest, outputs) { Deviations = deviations }
            : null;
    }

    private double[] MeansOf(Row[] integrals, int lane, double length)
    {
        var means = block.Read(integrals, lane);
        foreach (ref var mean in means.AsSpan())
        {
            mean /= length;
        }

        return means;
    }
}
