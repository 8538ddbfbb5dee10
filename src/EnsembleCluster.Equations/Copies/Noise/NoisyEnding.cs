namespace EnsembleCluster.Equations.Copies;

/// <summary>Works out what came of each noisy copy that is done with its lane, whether it has ended or left.</summary>
internal sealed class NoisyEnding(NoisySolver solver, CancellationToken cancellation)
{
    private readonly PeakSearch peaks = new();

    /// <summary>Null if it must be solved again from its start.</summary>
    public CopyEnd? Of(NoisyCopy run)
    {
        var sums = solver.Window.Sums;
        double[] lowest = new double[sums.Length], highest = new double[sums.Length], means = new double[sums.Length];
        peaks.Raise(run.Ranges);
        for (var sum = 0; sum < sums.Length; sum++)
        {
            (lowest[sum], highest[sum]) = run.Ranges.Of(sum);
        }

        var values = run.HasEnded ? [.. run.Values()]
            : run.IsHopeless ? null
            : OrdinaryWay.Finish(solver, run, lowest, highest, cancellation);
        if (values is null)
        {
            return null;
        }

        var window = run.Copy.Duration - run.Copy.Opening;
        for (var sum = 0; sum < sums.Length; sum++)
        {
            // Rounding may not take the last value or the mean out of the range.
            var last = sums[sum].In(values);
            (lowest[sum], highest[sum]) = (Math.Min(lowest[sum], last), Math.Max(highest[sum], last));
            means[sum] = Math.Clamp(run.Integrals[sum] / window, lowest[sum], highest[sum]);
        }

        var outputs = run.Integrals[sums.Length..];
        foreach (ref var output in outputs.AsSpan())
        {
            output /= window;
        }

        // An output may be no number once a population is lost. Otherwise a float's range may be to blame.
        if (!Array.TrueForAll(outputs, double.IsFinite) && Array.TrueForAll(run.LossTimes, double.IsNaN))
        {
            return null;
        }

        foreach (var observer in run.Copy.Observers)
        {
            observer.Reach(run.Copy.Duration, values);
        }

        return new(values, run.LossTimes, means, lowest, highest, outputs)
        {
            Deviations = run.Spreads.Length == 0 ? [] : Array.ConvertAll(run.Spreads, spread => spread.Deviation),
        };
    }
}
