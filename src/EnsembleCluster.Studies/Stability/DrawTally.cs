using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Studies.Stability;

/// <summary>The running statistics of one model under one test.</summary>
internal sealed class DrawTally
{
    private const int BinsPerDecade = 20;

    private readonly Moments leading = new();
    private readonly Moments sigma = new();
    private readonly Moments rho = new();
    private readonly Dictionary<int, long> bins = [];
    private long asStable;

    /// <param name="binned">Whether to keep the whole distribution, on a log scale.</param>
    public void Add(double[] values, Ecosystem model, bool binned)
    {
        leading.Add(values[0]);
        asStable += values[0] <= model.LeadingEigenvalue + model.Tolerance ? 1 : 0;
        if (values is [_, var drawnSigma, var drawnRho, ..])
        {
            sigma.Add(drawnSigma);
            rho.Add(drawnRho);
        }
        else if (binned && values[0] > model.Tolerance)
        {
            var bin = (int)Math.Floor(BinsPerDecade * Math.Log10(values[0]));
            bins[bin] = bins.GetValueOrDefault(bin) + 1;
        }
    }

    public NullSummary AsNull() => new(
        leading.Count,
        leading.Mean,
        leading.StandardDeviation,
        leading.Count > 0 ? (asStable + 1.0) / (leading.Count + 1) : double.NaN,
        bins.Count > 0 ? Histogram(bins.Keys.Min(), bins.Keys.Max()) : null);

    public Variant AsVariant() => new(leading.Mean, sigma.Mean, rho.Mean) { Sd = leading.StandardDeviation };

    private LogHistogram Histogram(int first, int last) => new(
        (double)first / BinsPerDecade,
        1.0 / BinsPerDecade,
        [.. Enumerable.Range(first, last - first + 1).Select(bin => bins.GetValueOrDefault(bin))]);
}
