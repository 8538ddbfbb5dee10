namespace EnsembleCluster.Ecology.Ecopath;

/// <summary>
/// Fills in a model's missing values from Ecopath's master equation (Christensen and Pauly 1992), for each living
/// group: B · P/B · EE = removals + Σ over predators of B · Q/B · DC.
/// </summary>
public static class MassBalance
{
    /// <summary>
    /// Afterwards every living group has B and P/B, and every consumer Q/B. Diets are left as they are.
    /// </summary>
    /// <exception cref="UnbalancedModelException">Too much is missing, or what is given allows no answer.</exception>
    public static EcopathModel Solve(EcopathModel model)
    {
        model = model with { Groups = [.. model.Groups.Select(WithGrossEfficiencyApplied)] };
        model = model with { Groups = FlowEquations.Solve(model) };
        model = model with { Groups = [.. model.Groups.Select((_, group) => WithOwnEquationClosed(model, group))] };
        UnbalancedModelException.ThrowIfAny(
            model.Groups.Where(group => group is { IsLiving: true, ProductionRate: not (>= 0 and <= double.MaxValue) }),
            "P/B is missing, and what is eaten and removed does not give it. Give P/B, or an EE above 0.");
        return model with { Groups = DetritusBalance.Solve(model) };
    }

    private static EcopathGroup WithGrossEfficiencyApplied(EcopathGroup group) =>
        group is { Kind: GroupKind.Consumer, GrossEfficiency: > 0 and var ratio }
            ? group with
            {
                ProductionRate = group.ProductionRate ?? ratio * group.ConsumptionRate,
                ConsumptionRate = group.ConsumptionRate ?? group.ProductionRate / ratio,
            }
            : group;

    // With every consumption known, a group's own equation gives its P/B or its EE.
    private static EcopathGroup WithOwnEquationClosed(EcopathModel model, int index)
    {
        if (model.Groups[index] is not { IsLiving: true, Biomass: { } biomass } group)
        {
            return model.Groups[index];
        }

        var usedRate = ((model.Eaten(index) + group.Removals) / biomass) + group.RemovalRate;
        return WithGrossEfficiencyApplied(group) switch
        {
            { ProductionRate: null } => group with { ProductionRate = usedRate / group.EcotrophicEfficiency },
            { ProductionRate: > 0 } known when known.EcotrophicEfficiency is not { } given
                || (model.HasAllRemovals && Math.Abs((usedRate / known.ProductionRate.Value) - given) > 1e-6) =>
                known with { EcotrophicEfficiency = usedRate / known.ProductionRate },
            var known => known,
        };
    }
}
