namespace EnsembleCluster.Ecology.Metacommunities;

/// <summary>
/// Communities linked by dispersal, in which three-species modules compete for sites level by level: equations 1 to 5
/// of Melián, Bascompte and Jordano's "Spatial structure and dynamics in a marine food web". The defaults are those of
/// its Fig. 2. Rates are the first module's, one for each community; <see cref="RankOf"/> gives the other modules'.
/// </summary>
public sealed record Metacommunity
{
    /// <summary>Basal, middle and top.</summary>
    public const int Levels = 3;

    public int Modules { get; init; } = 2;

    /// <summary>Whether each top species eats its module's basal species too.</summary>
    public bool Omnivory { get; init; }

    /// <summary>d, the share of offspring that leave their community.</summary>
    public double Dispersal { get; init; }

    /// <summary>θ, the chance that a migrant reaches another community.</summary>
    public double DispersalSuccess { get; init; } = 1;

    /// <summary>m.</summary>
    public double Mortality { get; init; } = 0.2;

    /// <summary>c, by level and then by community.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Reproduction { get; init; } =
        [[3, 2.8, 2.6, 2.4, 2.2, 2], [1.5, 1.4, 1.3, 1.2, 1.1, 1], [0.8, 0.75, 0.7, 0.65, 0.6, 0.55]];

    /// <summary>a, the same for every link of a module in one community.</summary>
    public IReadOnlyList<double> Predation { get; init; } = [0.6, 0.5, 0.4, 0.3, 0.2, 0.1];

    /// <summary>The share of sites that each species holds in each community at the start.</summary>
    public double InitialOccupancy { get; init; } = 0.01;

    /// <summary>N.</summary>
    public int Communities => Predation.Count;

    /// <summary>
    /// Which of the listed rates a module has in a community. The second module runs through them backwards. Each
    /// further pair of modules starts one community further in, so all have the same rates over the region, and each
    /// does best in a community of its own while there are enough.
    /// </summary>
    public int RankOf(int module, int community)
    {
        var along = module % 2 == 0 ? community : Communities - 1 - community;
        return (along + Communities - (module / 2 % Communities)) % Communities;
    }

    /// <summary>A population's place in a list of occupancies.</summary>
    public int IndexOf(int module, int level, int community) => (((module * Levels) + level) * Communities) + community;
}
