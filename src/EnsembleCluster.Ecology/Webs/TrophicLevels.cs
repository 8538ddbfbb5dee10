namespace EnsembleCluster.Ecology.Webs;

/// <summary>
/// Prey-averaged trophic levels: 1 for a producer, and for a consumer 1 more than the mean of its prey. Self-links
/// are ignored. A species with no path to a producer has no level, which is NaN, and doesn't count as prey.
/// </summary>
public static class TrophicLevels
{
    public static double[] Of(FoodWeb web) => Of(web, []);

    /// <summary>The levels in what is left of a web. A consumer that has lost all its prey is no producer.</summary>
    public static double[] Of(FoodWeb web, ReadOnlySpan<bool> absent)
    {
        var levels = new double[web.SpeciesCount];
        Array.Fill(levels, 1);
        new DietEquations(web, absent).Solve(levels);
        return levels;
    }
}
