namespace EnsembleCluster.Ecology.Dynamics;

/// <summary>
/// The constants that all species share. The defaults are those of Stouffer and Bascompte (2010), with the usual B0.
/// Predator k takes the share w_ki B_i^h / (B0^h (1 + c B_k) + Σ_j w_kj B_j^h) of its greatest intake from prey i.
/// </summary>
public sealed record BioenergeticParameters
{
    public static BioenergeticParameters Default { get; } = new();

    /// <summary>B0.</summary>
    public double HalfSaturation { get; init; } = 0.5;

    /// <summary>h, at least 1: 1 is a type II response and 2 a type III.</summary>
    public double HillExponent { get; init; } = 1;

    /// <summary>c: how much predators of one species hinder one another.</summary>
    public double Interference { get; init; }

    /// <summary>K.</summary>
    public double CarryingCapacity { get; init; } = 1;

    /// <summary>
    /// α in a producer's growth, 1 − (B_i + α Σ_others B_j) / K: at 1 producers share K, and at 0 each has its own.
    /// </summary>
    public double ProducerCompetition { get; init; } = 1;

    /// <summary>e on links whose prey is a producer.</summary>
    public double HerbivoreEfficiency { get; init; } = 0.85;

    /// <summary>e on links whose prey is a consumer.</summary>
    public double CarnivoreEfficiency { get; init; } = 0.85;

    /// <summary>Of every consumer, unless <see cref="BioenergeticSystem.Physiologies"/> gives each its own.</summary>
    public Physiology Physiology { get; init; } = new(0.2227, 8);

    /// <summary>A species is extinct for good when its biomass first falls to this.</summary>
    public double ExtinctionThreshold { get; init; } = 1e-30;

    /// <summary>The last share of a run, above 0 and up to 1, over which means and variability are taken.</summary>
    public double ClosingWindow { get; init; } = 0.1;

    public SolverPrecision Precision { get; init; }
}
