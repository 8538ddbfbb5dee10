namespace EnsembleCluster.Ecology.Ecopath;

public enum GroupKind
{
    /// <summary>Any living group that feeds, mixotrophs included.</summary>
    Consumer,
    Producer,
    Detritus,
}

/// <summary>A functional group. Null is a value left for the mass balance. Flows are biomass per year.</summary>
public sealed record EcopathGroup(string Name, GroupKind Kind)
{
    /// <summary>B, over the whole model area.</summary>
    public double? Biomass { get; init; }

    /// <summary>P/B, which for an age stanza is its total mortality Z.</summary>
    public double? ProductionRate { get; init; }

    /// <summary>Q/B.</summary>
    public double? ConsumptionRate { get; init; }

    /// <summary>EE, the share of production that is used in the system.</summary>
    public double? EcotrophicEfficiency { get; init; }

    /// <summary>P/Q, which stands in for one of the two rates.</summary>
    public double? GrossEfficiency { get; init; }

    /// <summary>The flow to landings, dead discards, accumulation and emigration, less immigration.</summary>
    public double Removals { get; init; }

    /// <summary>Accumulation and emigration that are given per unit of biomass.</summary>
    public double RemovalRate { get; init; }

    /// <summary>The share of the diet that comes from outside the system.</summary>
    public double ImportedDiet { get; init; }

    /// <summary>The share of consumption that is egested. Null is all that is not produced, as for nutrients.</summary>
    public double? Unassimilated { get; init; } = 0.2;

    /// <summary>
    /// The share of its waste, or of a detritus pool's surplus, that goes to each pool, by group index.
    /// </summary>
    public IReadOnlyDictionary<int, double>? DetritusFate { get; init; }

    /// <summary>For detritus, the inflow from imports and discards, less respiration.</summary>
    public double DetritusInput { get; init; }

    /// <summary>For detritus of unknown biomass, its inflow per unit of biomass, from which Rpath finds that.</summary>
    public double? DetritusTurnover { get; init; }

    public bool IsLiving => Kind != GroupKind.Detritus;
}
