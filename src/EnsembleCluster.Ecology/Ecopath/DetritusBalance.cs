namespace EnsembleCluster.Ecology.Ecopath;

/// <summary>A detritus pool's EE is what is eaten of it over what flows in. It has no bearing on the living.</summary>
internal static class DetritusBalance
{
    public static EcopathGroup[] Solve(EcopathModel model)
    {
        var groups = model.Groups.ToArray();
        var pools = Enumerable.Range(0, groups.Length).Except(model.Living).ToList();
        if (pools.Count > 1 && groups.All(group => group.DetritusFate is null))
        {
            return groups;
        }

        var inflows = Array.ConvertAll(groups, group => group.DetritusInput);
        void Send(int from, double flow) => pools.Where(pool => pool != from).ToList()
            .ForEach(pool => inflows[pool] += flow * (groups[from].DetritusFate?.GetValueOrDefault(pool) ?? 1));

        foreach (var living in model.Living)
        {
            Send(living, Waste(groups[living]));
        }

        // Ecopath passes each pool's surplus on once, in the order of the groups.
        pools.ForEach(pool => Send(pool, Math.Max(0, inflows[pool] - model.Eaten(pool))));
        foreach (var pool in pools)
        {
            var (group, inflow) = (groups[pool], inflows[pool]);
            groups[pool] = group with
            {
                Biomass = group.Biomass ?? inflow / group.DetritusTurnover,
                EcotrophicEfficiency = inflow > 0 && (model.HasAllRemovals || group.EcotrophicEfficiency is null)
                    ? model.Eaten(pool) / inflow
                    : group.EcotrophicEfficiency,
            };
        }

        return groups;
    }

    private static double Waste(EcopathGroup group)
    {
        var dying = group.ProductionRate * (1 - group.EcotrophicEfficiency);
        var egested = (group.ConsumptionRate * group.Unassimilated) ?? (group.ConsumptionRate - group.ProductionRate);
        return group.Biomass!.Value * ((dying ?? 0) + (group.Kind == GroupKind.Consumer ? egested!.Value : 0));
    }
}
