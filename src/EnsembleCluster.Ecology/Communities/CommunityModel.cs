using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Ecology.Masses;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Ecology.Webs;

namespace EnsembleCluster.Ecology.Communities;

/// <summary>Draws one system on a fixed web. The same arguments give the same system. Thread-safe.</summary>
public delegate BioenergeticSystem CommunitySampler(long seed, params ReadOnlySpan<long> coordinates);

/// <summary>
/// How a web gets its masses, strengths and initial biomasses. The defaults are those of Stouffer and Bascompte
/// (2010). Each of the three has a random stream to itself, so a change to one leaves the others' draws as they were.
/// </summary>
public sealed record CommunityModel
{
    public MassModel Masses { get; init; } = new DietMeanMasses();

    public StrengthModel Strengths { get; init; } = new();

    /// <summary>The range of the uniform initial biomasses.</summary>
    public (double Low, double High) InitialBiomass { get; init; } = (0.05, 1);

    public BioenergeticParameters Parameters { get; init; } = BioenergeticParameters.Default;

    /// <summary>A whole system on a web of its own, such as <c>new NicheModel(50, 0.15)</c> gives.</summary>
    public BioenergeticSystem Draw(WebModel webs, long seed, long replicate) =>
        For(webs.Draw(RandomSource.For(seed, "web", replicate)))(seed, replicate);

    /// <summary>Does the work that all draws on one web share.</summary>
    public CommunitySampler For(FoodWeb web)
    {
        var masses = Masses.For(web);
        return (long seed, params ReadOnlySpan<long> coordinates) => new(
            web,
            masses(RandomSource.For(seed, "masses", coordinates)),
            Strengths.Draw(web, RandomSource.For(seed, "strengths", coordinates)),
            DrawBiomasses(web.SpeciesCount, RandomSource.For(seed, "biomasses", coordinates)))
        {
            Parameters = Parameters,
        };
    }

    private double[] DrawBiomasses(int count, RandomSource random)
    {
        var biomasses = new double[count];
        foreach (ref var biomass in biomasses.AsSpan())
        {
            biomass = random.NextUniform(InitialBiomass.Low, InitialBiomass.High);
        }

        return biomasses;
    }
}
