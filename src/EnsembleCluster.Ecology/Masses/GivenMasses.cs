using EnsembleCluster.Ecology.Webs;

namespace EnsembleCluster.Ecology.Masses;

/// <summary>Measured masses, the same in every draw.</summary>
/// <param name="LogMasses">For each species, the natural log of its mass as a multiple of a producer's.</param>
public sealed record GivenMasses(IReadOnlyList<double> LogMasses) : MassModel
{
    private protected override MassSampler Prepare(FoodWeb web) => _ => [.. LogMasses];
}
