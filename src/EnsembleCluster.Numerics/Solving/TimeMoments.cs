namespace EnsembleCluster.Numerics.Solving;

/// <summary>
/// A quantity's mean and standard deviation over time, from spans of time that are added one by one. The update is
/// West's, which keeps its digits when the quantity barely moves.
/// </summary>
internal struct TimeMoments
{
    private double covered, squares;

    public double Mean { get; private set; }

    public readonly double Deviation => Math.Sqrt(squares / covered);

    /// <param name="ownSquares">The integral over the span of the squared gap from the span's own mean.</param>
    public void Add(double length, double ownMean, double ownSquares = 0)
    {
        if (length > 0)
        {
            var (gap, share) = (ownMean - Mean, length / (covered + length));
            squares += ownSquares + (gap * gap * covered * share);
            Mean += gap * share;
            covered += length;
        }
    }
}
