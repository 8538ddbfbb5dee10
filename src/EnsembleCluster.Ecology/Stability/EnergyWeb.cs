using EnsembleCluster.Ecology.Ecopath;
using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Ecology.Stability;

/// <summary>An input of the community matrix that can be resampled.</summary>
public enum EnergyParameter
{
    /// <summary>B.</summary>
    Biomass,

    /// <summary>Q/B.</summary>
    Consumption,

    /// <summary>P/B.</summary>
    Production,
}

/// <summary>The living part of a balanced Ecopath model: all that its community matrix is made from.</summary>
public sealed record EnergyWeb
{
    private EnergyWeb(EcopathModel balanced)
    {
        var living = balanced.Living.ToArray();
        var groups = Array.ConvertAll(living, index => balanced.Groups[index]);
        Biomasses = Array.ConvertAll(groups, group => group.Biomass!.Value);
        ProductionRates = Array.ConvertAll(groups, group => group.ProductionRate!.Value);
        ConsumptionRates = Array.ConvertAll(
            groups, group => group.Kind == GroupKind.Consumer ? group.ConsumptionRate!.Value : 0);
        Diet =
        [
            .. from predator in living.Index()
               from prey in living.Index()
               let share = balanced.Diets[predator.Item][prey.Item]
               where share > 0 && ConsumptionRates[predator.Index] > 0
               select (predator.Index, prey.Index, share),
        ];
    }

    public int Species => Biomasses.Length;

    private double[] Biomasses { get; init; }

    private double[] ProductionRates { get; init; }

    private double[] ConsumptionRates { get; init; }

    private (int Predator, int Prey, double Share)[] Diet { get; init; }

    /// <summary>Drops detritus, and leaves the remaining shares of each diet as they are.</summary>
    public static EnergyWeb Of(EcopathModel balanced) => new(balanced);

    /// <summary>
    /// De Ruiter's Lotka-Volterra Jacobian, as in Jacquet et al. (2016). Predator j changes prey i by -(Q/B)j · DC, and
    /// is changed by e · (Q/B)j · DC · Bj / Bi, where e · Q/B is P/B. Cannibalism is left out.
    /// </summary>
    /// <param name="selfLimitation">α, for a diagonal of -α · B.</param>
    public CommunityMatrix Matrix(double selfLimitation = 0)
    {
        var entries = new double[Species * Species];
        foreach (var (predator, prey, share) in Diet)
        {
            entries[(prey * Species) + predator] -= ConsumptionRates[predator] * share;
            entries[(predator * Species) + prey] +=
                ProductionRates[predator] * share * Biomasses[predator] / Biomasses[prey];
        }

        for (var species = 0; species < Species; species++)
        {
            entries[(species * Species) + species] = 0 - (selfLimitation * Biomasses[species]);
        }

        return new(entries, Species);
    }

    /// <summary>
    /// Redraws a parameter for every group, from a normal distribution around its value, cut off at zero.
    /// </summary>
    public EnergyWeb Resampled(EnergyParameter parameter, double coefficientOfVariation, RandomSource random)
    {
        double Redraw(double value) =>
            random.NextNormal(1, coefficientOfVariation) is > 0 and var factor ? factor * value : Redraw(value);

        return parameter switch
        {
            EnergyParameter.Biomass => this with { Biomasses = Array.ConvertAll(Biomasses, Redraw) },
            EnergyParameter.Consumption => this with { ConsumptionRates = Array.ConvertAll(ConsumptionRates, Redraw) },
            _ => this with { ProductionRates = Array.ConvertAll(ProductionRates, Redraw) },
        };
    }

    /// <summary>Each predator takes its living prey in proportion to their biomass.</summary>
    public EnergyWeb WithOpportunisticDiets()
    {
        var available = new double[Species];
        Array.ForEach(Diet, link => available[link.Predator] += Biomasses[link.Prey]);
        return this with
        {
            Diet = Array.ConvertAll(
                Diet, link => link with { Share = Biomasses[link.Prey] / available[link.Predator] }),
        };
    }
}
