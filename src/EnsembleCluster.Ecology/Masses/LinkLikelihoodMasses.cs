using EnsembleCluster.Ecology.Webs;

namespace EnsembleCluster.Ecology.Masses;

/// <summary>
/// Log-masses whose density is the product of one N(mean, sd²) density for each link's log-ratio. That product is a
/// Gaussian, so it is sampled exactly.
/// </summary>
public sealed record LinkLikelihoodMasses(double Mean = MassModel.EmpiricalMean, double Sd = MassModel.EmpiricalSd)
    : MassModel
{
    private protected override MassSampler Prepare(FoodWeb web)
    {
        var space = new RatioSpace(web);
        return random => space.LogMasses(Array.ConvertAll(space.Uphill, slope => random.NextNormal(Mean * slope, Sd)));
    }
}
