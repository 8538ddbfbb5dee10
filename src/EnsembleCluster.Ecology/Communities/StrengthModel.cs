using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Ecology.Webs;

namespace EnsembleCluster.Ecology.Communities;

/// <summary>Link strengths, or preferences, with ln w ~ N(logMean, logSd²). With both at 0 every w is 1.</summary>
public sealed record StrengthModel(double LogMean = -3, double LogSd = 1.5)
{
    /// <summary>Measured strengths, one for each link, to use in place of draws.</summary>
    public ReadOnlyMemory<double> Given { get; init; }

    /// <summary>Whether each predator's strengths are scaled to sum to 1.</summary>
    public bool Normalised { get; init; }

    public double[] Draw(FoodWeb web, RandomSource random)
    {
        var strengths = Given.IsEmpty ? new double[web.LinkCount] : Given.ToArray();
        for (var link = 0; Given.IsEmpty && link < strengths.Length; link++)
        {
            strengths[link] = Math.Exp(LogSd == 0 ? LogMean : random.NextNormal(LogMean, LogSd));
        }

        for (var predator = 0; Normalised && predator < web.SpeciesCount; predator++)
        {
            Normalise(strengths.AsSpan(web.FirstLinkOf(predator), web.PreyOf(predator).Length));
        }

        return strengths;
    }

    private static void Normalise(Span<double> diet)
    {
        var total = 0.0;
        foreach (var strength in diet)
        {
            total += strength;
        }

        foreach (ref var strength in diet)
        {
            strength = total > 0 ? strength / total : 0;
        }
    }
}
