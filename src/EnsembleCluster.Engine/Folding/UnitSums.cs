using System.Runtime.CompilerServices;

namespace EnsembleCluster.Engine.Folding;

/// <summary>
/// Sums of powers of each unit's count n and sum s. They give the moments of s − n × mean, whatever the mean turns out
/// to be, so that a finished unit can be forgotten.
/// </summary>
internal struct UnitSums
{
    private double ns, ss, nnn, nns, nss, sss;

    public long Units { get; private set; }

    public double SquaredCounts { get; private set; }

    /// <summary>The least of the units' own means.</summary>
    public double Lowest { get; private set; }

    public double Highest { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double n, double s)
    {
        if (n == 0)
        {
            return;
        }

        var mean = n == 1 ? s : s / n;
        if (Units == 0 || !(mean > Lowest && mean < Highest))
        {
            Lowest = Units == 0 ? mean : Math.Min(Lowest, mean);
            Highest = Units == 0 ? mean : Math.Max(Highest, mean);
        }

        Units++;
        SquaredCounts += n * n;
        ns += n * s;
        ss += s * s;
        nnn += n * n * n;
        nns += n * n * s;
        nss += n * s * s;
        sss += s * s * s;
    }

    public readonly double SquaredDeviations(double mean) => ss - (2 * mean * ns) + (mean * mean * SquaredCounts);

    public readonly double CubedDeviations(double mean) =>
        sss - (3 * mean * nss) + (3 * mean * mean * nns) - (mean * mean * mean * nnn);
}
