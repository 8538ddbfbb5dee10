namespace EnsembleCluster.Ecology.Webs;

/// <summary>A feeding link between two species, given by their numbers in a <see cref="FoodWeb"/>.</summary>
public readonly record struct Link(int Predator, int Prey);
