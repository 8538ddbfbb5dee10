namespace EnsembleCluster.Ecology.Ecopath;

/// <param name="Diets">DC: <c>Diets[predator][prey]</c> is the prey's share of the predator's consumption.</param>
public sealed record EcopathModel(IReadOnlyList<EcopathGroup> Groups, IReadOnlyList<IReadOnlyList<double>> Diets)
{
    /// <summary>
    /// Whether <see cref="EcopathGroup.Removals"/> is sure to be complete. Only then can an EE that was given along
    /// with everything else be worked out afresh, as Ecopath does.
    /// </summary>
    public bool HasAllRemovals { get; init; }

    /// <summary>The indices of the groups that are not detritus.</summary>
    public IEnumerable<int> Living => Enumerable.Range(0, Groups.Count).Where(group => Groups[group].IsLiving);

    /// <summary>The indices of the consumers that eat a group.</summary>
    public IEnumerable<int> PredatorsOf(int prey) => Enumerable.Range(0, Groups.Count)
        .Where(predator => Groups[predator].Kind == GroupKind.Consumer && Diets[predator][prey] > 0);

    /// <summary>The flow from a group to its predators, whose B and Q/B must be known.</summary>
    internal double Eaten(int prey) => PredatorsOf(prey).Sum(predator =>
        Groups[predator].Biomass!.Value * Groups[predator].ConsumptionRate!.Value * Diets[predator][prey]);

    public double DietSum(int predator) => Diets[predator].Sum() + Groups[predator].ImportedDiet;
}
