using EnsembleCluster.Ecology.Ecopath;
using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Ecology.Tests.Ecopath;

internal static class MadeUpModels
{
    /// <summary>
    /// Algae (EE 0.4), grazers (EE 0.5), fish (EE 0.75) and detritus. Fish eat a tenth of their own kind.
    /// </summary>
    public static EcopathModel Pond { get; } = new(
        [
            new("algae", GroupKind.Producer) { Biomass = 10, ProductionRate = 50 },
            new("grazers", GroupKind.Consumer) { Biomass = 4.5, ProductionRate = 4, ConsumptionRate = 200 / 3.6 },
            new("fish", GroupKind.Consumer) { Biomass = 2, ProductionRate = 1, ConsumptionRate = 5, Removals = 0.5 },
            new("detritus", GroupKind.Detritus),
        ],
        [[0, 0, 0, 0], [0.8, 0, 0, 0.2], [0, 0.9, 0.1, 0], [0, 0, 0, 0]]);

    public static EcopathModel With(this EcopathModel model, int index, Func<EcopathGroup, EcopathGroup> change) =>
        model with { Groups = [.. model.Groups.Select((group, at) => at == index ? change(group) : group)] };

    /// <summary>A web with loops and cannibals, in balance because each P/B is made to cover what is taken.</summary>
    public static EcopathModel Balanced(int size, RandomSource random)
    {
        double[] Diet(int predator) =>
            [.. Enumerable.Range(0, size)
                .Select(_ => predator > 0 && random.NextUniform() < 0.5 ? random.NextUniform() / size : 0)];
        var diets = Enumerable.Range(0, size).Select(Diet).ToArray();
        var biomasses = Array.ConvertAll(diets, _ => Math.Pow(10, random.NextUniform(-3, 3)));
        var rates = Array.ConvertAll(diets, _ => random.NextUniform(1, 100));
        EcopathGroup Group(int at)
        {
            var (efficiency, caught, emigration) =
                (random.NextUniform(0.1, 1), biomasses[at] * random.NextUniform(), 0.1);
            var eaten = Enumerable.Range(0, size)
                .Sum(predator => biomasses[predator] * rates[predator] * diets[predator][at]);
            return new($"g{at}", at == 0 ? GroupKind.Producer : GroupKind.Consumer)
            {
                Biomass = biomasses[at],
                ConsumptionRate = at == 0 ? null : rates[at],
                ProductionRate = (((eaten + caught) / biomasses[at]) + emigration) / efficiency,
                EcotrophicEfficiency = efficiency,
                Removals = caught,
                RemovalRate = emigration,
            };
        }

        return new([.. Enumerable.Range(0, size).Select(Group)], diets);
    }
}
