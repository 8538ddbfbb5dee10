namespace EnsembleCluster.Ecology.Webs;

/// <summary>
/// Prey-averaged trophic levels: 1 for a producer, and for a consumer 1 more than the mean of its prey. Self-links
/// are ignored. A species with no path to a producer has no level, which is NaN, and doesn't count as prey.
/// </summary>
public static class TrophicLevels
{
    public static double[] Of(FoodWeb web)
    {
        var levels = new double[web.SpeciesCount];
        Array.Fill(levels, 1);
        new DietEquations(web).Solve(levels);
        return levels;
    }
}
