namespace EnsembleCluster.Numerics;

/// <summary>
/// Exact draws of whole numbers. Small means go by inversion, and others by Hörmann's transformed rejection (1993), so
/// the time doesn't grow with the mean. An argument that is out of range gives NaN.
/// </summary>
internal static class Counts
{
    private const double LargestByInversion = 30;

    // A count that has been through a logarithm comes back this close to a whole number.
    private const double WholeWithin = 1e-9;

    public static double Poisson(double mean, ref Xoshiro random)
    {
        if (!(mean >= 0 && double.IsFinite(mean)))
        {
            return double.NaN;
        }

        if (mean <= LargestByInversion)
        {
            return Invert(Portable.Exp(-mean), mean, 0, random.NextUniform());
        }

        var b = 0.931 + (2.53 * Math.Sqrt(mean));
        var hat = new Hat(-0.059 + (0.02483 * b), b, mean + 0.43, 0.9277 - (3.6224 / (b - 2)));
        var height = 1.1239 + (1.1328 / (b - 3.4));
        while (true)
        {
            var (count, isSure, level) = hat.Propose(ref random);
            if (isSure || (count >= 0 && Portable.Log(level * height) <= LogPoisson(count, mean)))
            {
                return count;
            }
        }
    }

    public static double Binomial(double trials, double chance, ref Xoshiro random)
    {
        var whole = Math.Round(trials);
        if (!(whole >= 0 && Math.Abs(trials - whole) <= WholeWithin * Math.Max(1, whole) && chance is >= 0 and <= 1))
        {
            return double.NaN;
        }

        return chance > 0.5 ? whole - OfRarer(whole, 1 - chance, ref random) : OfRarer(whole, chance, ref random);
    }

    private static double OfRarer(double trials, double chance, ref Xoshiro random)
    {
        var mean = trials * chance;
        if (mean <= LargestByInversion)
        {
            var odds = chance / (1 - chance);
            var none = Portable.Exp(trials * Portable.Log1P(-chance));
            return Math.Min(trials, Invert(none, (trials + 1) * odds, odds, random.NextUniform()));
        }

        var spread = Math.Sqrt(mean * (1 - chance));
        var b = 1.15 + (2.53 * spread);
        var hat = new Hat(-0.0873 + (0.0248 * b) + (0.01 * chance), b, mean + 0.5, 0.92 - (4.2 / b));
        var height = (2.83 + (5.1 / b)) * spread;

        // A binomial's chances are in proportion to those of two Poisson counts that add up to the trials.
        double LogWeight(double count) => LogPoisson(count, mean) + LogPoisson(trials - count, trials - mean);
        var atMode = LogWeight(Math.Floor((trials + 1) * chance));
        while (true)
        {
            var (count, isSure, level) = hat.Propose(ref random);
            if (count >= 0 && count <= trials && (isSure || Portable.Log(level * height) <= LogWeight(count) - atMode))
            {
                return count;
            }
        }
    }

    // The chance of each count k is that of the one before, times above / k − less.
    private static double Invert(double chance, double above, double less, double uniform)
    {
        var count = 0.0;
        while (uniform >= chance && chance > 0)
        {
            uniform -= chance;
            chance *= (above / ++count) - less;
        }

        return count;
    }

    // Stirling's series, arranged so that large terms don't cancel.
    private static double LogPoisson(double count, double mean)
    {
        if (count < 15)
        {
            var factorial = 1.0;
            for (var factor = 2; factor <= count; factor++)
            {
                factorial *= factor;
            }

            return (count * Portable.Log(mean)) - mean - Portable.Log(factorial);
        }

        var small = 1 / (count * count);
        var series = ((1.0 / 12) - (small * ((1.0 / 360) - (small / 1260)))) / count;
        var deviance = (count * Portable.Log1P((count - mean) / mean)) - (count - mean);
        return -deviance - (Portable.Log(Math.Tau * count) / 2) - series;
    }

    /// <summary>The curve that lies over a distribution, with the part under which every point is accepted.</summary>
    private readonly record struct Hat(double A, double B, double Centre, double SureBelow)
    {
        public (double Count, bool IsSure, double Level) Propose(ref Xoshiro random)
        {
            var across = random.NextUniform() - 0.5;
            var up = 1 - random.NextUniform();
            var margin = 0.5 - Math.Abs(across);
            var count = Math.Floor((((2 * A / margin) + B) * across) + Centre);
            return (count, margin >= 0.07 && up <= SureBelow, up / ((A / (margin * margin)) + B));
        }
    }
}
