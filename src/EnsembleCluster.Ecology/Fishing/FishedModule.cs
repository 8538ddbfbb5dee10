namespace EnsembleCluster.Ecology.Fishing;

/// <summary>
/// A resource R, a consumer C and a fished top predator P, each consumer with a subsidy from outside the module:
/// equations 2 to 4 of Bascompte, Melián and Sala (2005). The defaults are their strong chain, unfished.
/// </summary>
public sealed record FishedModule
{
    /// <summary>F, the predator's death rate from fishing.</summary>
    public double FishingRate { get; init; }

    /// <summary>X, the same for both consumers and for every link.</summary>
    public double MetabolicRate { get; init; } = 0.2;

    /// <summary>Y, the highest ingestion rate per unit of metabolic rate.</summary>
    public double IngestionRate { get; init; } = 4;

    /// <summary>r.</summary>
    public double GrowthRate { get; init; } = 1;

    /// <summary>K.</summary>
    public double CarryingCapacity { get; init; } = 1;

    /// <summary>n: 1 for a Holling type II response, 2 for type III.</summary>
    public double HillExponent { get; init; } = 1;

    /// <summary>R₀, R₀₂ and C₀.</summary>
    public (double ConsumerOnResource, double PredatorOnResource, double PredatorOnConsumer) HalfSaturation
    { get; init; } =
        (0.75, 0.75, 0.75);

    /// <summary>c.</summary>
    public (double Consumer, double Predator) Interference { get; init; } = (0.005, 0.35);

    /// <summary>A, the density of food from outside the module.</summary>
    public (double Consumer, double Predator) Subsidy { get; init; } = (0.01, 0.01);

    /// <summary>Ω_AC. The rest of the consumer's preference is for the resource.</summary>
    public double ConsumerSubsidyPreference { get; init; } = 0.6;

    /// <summary>Ω_RP, Ω_CP and Ω_AP. A preference for the resource makes the predator an omnivore.</summary>
    public (double Resource, double Consumer, double Subsidy) PredatorPreference { get; init; } = (0, 0.4, 0.6);

    /// <summary>A species that starts at zero stays absent.</summary>
    public (double Resource, double Consumer, double Predator) InitialBiomass { get; init; } = (0.5, 0.3, 0.2);
}
