namespace EnsembleCluster.Ecology.Motifs;

/// <summary>
/// Three species in their roles, from the top down. In a chain or omnivory, the first eats the second, which eats the
/// third. Two competing predators come first, and two prey of one predator come last, each pair in rising order.
/// </summary>
public readonly record struct TrophicModule(Motif Motif, int First, int Second, int Third);
