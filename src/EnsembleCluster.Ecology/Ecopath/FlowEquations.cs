namespace EnsembleCluster.Ecology.Ecopath;

/// <summary>
/// The part of the mass balance that ties groups together. It is linear in the missing biomasses B and, where Q/B is
/// missing, the total consumptions Q, so feeding loops and cannibalism need no iteration.
/// </summary>
internal sealed class FlowEquations
{
    private readonly EcopathModel model;
    private readonly Dictionary<int, int> biomassColumns = [];
    private readonly Dictionary<int, int> consumptionColumns = [];

    private FlowEquations(EcopathModel model)
    {
        this.model = model;
        foreach (var index in model.Living)
        {
            if (model.Groups[index].Biomass is null)
            {
                biomassColumns[index] = Unknowns;
            }

            if (model.Groups[index] is { Kind: GroupKind.Consumer, ConsumptionRate: null })
            {
                consumptionColumns[index] = Unknowns;
            }
        }
    }

    private int Unknowns => biomassColumns.Count + consumptionColumns.Count;

    /// <summary>The groups, with every living one's B and every consumer's Q/B.</summary>
    public static EcopathGroup[] Solve(EcopathModel model)
    {
        var system = new FlowEquations(model);
        var solution = Elimination.Solve(system.Equations(), system.Unknowns);
        var groups = model.Groups.Select((group, index) => system.Filled(group, index, solution)).ToArray();
        UnbalancedModelException.ThrowIfAny(
            groups.Where(group => group is { Biomass: double.NaN } or { ConsumptionRate: double.NaN }),
            "too much is missing to find B or Q/B. Give three of B, P/B, Q/B and EE; P/Q may stand for a rate, and a "
            + "missing Q/B needs a prey that has B, P/B and EE.");
        UnbalancedModelException.ThrowIfAny(
            groups.Where(group => group is { IsLiving: true, Biomass: not (> 0 and <= double.MaxValue) }),
            "the biomass comes out as zero or less. Either nothing eats or catches the group, or cannibalism, a "
            + "feeding loop or migration takes more than P/B × EE provides. Give B, or correct those values.");
        UnbalancedModelException.ThrowIfAny(
            groups.Where(group => group.ConsumptionRate is < 0 or > double.MaxValue),
            "Q/B comes out below zero, because other predators already take all that the prey provide. Give Q/B.");
        return groups;
    }

    // As in Ecopath, a group's own equation comes first. That of a fully known prey is used only for what is left open.
    private IEnumerable<double[]> Equations() => model.Living
        .Where(index => model.Groups[index] is { EcotrophicEfficiency: not null }
            and ({ ProductionRate: not null } or { Kind: GroupKind.Consumer, GrossEfficiency: > 0 }))
        .OrderBy(index => !biomassColumns.ContainsKey(index) && model.Groups[index].ProductionRate is not null)
        .Select(Equation);

    // Coefficients and then the constant of: production used - removals - predation = 0.
    private double[] Equation(int index)
    {
        var group = model.Groups[index];
        var terms = new double[Unknowns + 1];
        if (group.ProductionRate is { } rate)
        {
            AddBiomass(terms, index, rate * group.EcotrophicEfficiency!.Value);
        }
        else
        {
            AddConsumption(terms, index, group.GrossEfficiency!.Value * group.EcotrophicEfficiency!.Value);
        }

        AddBiomass(terms, index, -group.RemovalRate);
        terms[^1] -= group.Removals;
        foreach (var predator in model.PredatorsOf(index))
        {
            AddConsumption(terms, predator, -model.Diets[predator][index]);
        }

        return terms;
    }

    private void AddBiomass(double[] terms, int index, double factor) =>
        terms[biomassColumns.GetValueOrDefault(index, Unknowns)] += factor * (model.Groups[index].Biomass ?? 1);

    private void AddConsumption(double[] terms, int index, double factor)
    {
        if (model.Groups[index].ConsumptionRate is { } rate)
        {
            AddBiomass(terms, index, factor * rate);
        }
        else
        {
            terms[consumptionColumns[index]] += factor;
        }
    }

    private EcopathGroup Filled(EcopathGroup group, int index, double[] solution)
    {
        var biomass = biomassColumns.TryGetValue(index, out var column) ? solution[column] : group.Biomass;
        var rate = consumptionColumns.TryGetValue(index, out column)
            ? solution[column] / biomass
            : group.ConsumptionRate;
        return group with { Biomass = biomass, ConsumptionRate = rate };
    }
}
