using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Ecology.Tests.Dynamics;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Numerics.Solving.Lanes;
using Doubles = EnsembleCluster.Numerics.Solving.Lanes.PortableLanes<double>;

namespace EnsembleCluster.Ecology.Tests.Compiling;

/// <summary>Lost species are taken out of a model's arrays only where that changes nothing.</summary>
public sealed class PackingTests
{
    private const string Others = """
        sets pool: 2
        define q[i in consumers]: uniform(1.2, 2)
        initial N[n in pool]: uniform(1, 2)
        rates N[n in pool]: 1 - N[n] * sum(p in producers, B[p])
        """;

    [Theory]
    [InlineData("sum(j in prey(i), w[i,j] * B[j]) - sum(k in predators(i), B[k]^1.5)", true)]
    [InlineData("sum(j in prey(i), B[j]^q[i] / (1 + B[i] + B[j])) * min(n in pool, N[n])", true)]
    [InlineData("sum(k in predators(i), B[k] / (1 + sum(l in prey(k), w[k,l] * B[l])))", true)]
    [InlineData("sum(j in species, B[j] * (1 - exp(-B[i] * B[j])) / (1 + M[j] / M[i]))", true)]
    [InlineData("sum(j in prey(i), sum(l in prey(j), B[j] * B[l] / (1 + B[i] * B[l])))", true)]
    [InlineData("sum(j in prey(i), 1 / (1 + B[j]))", false)]
    [InlineData("sum(j in prey(i), exp(-B[j]))", false)]
    [InlineData("sum(j in prey(i), B[j]^(q[i] - q[i]))", false)]
    [InlineData("sum(j in prey(i), B[i] / (B[i] + B[j]))", false)]
    [InlineData("sum(j in prey(i), sum(l in prey(j), B[l]))", false)]
    [InlineData("product(j in prey(i), B[j])", false)]
    public unsafe void After_losses_the_rates_and_the_Jacobian_are_those_of_the_whole_web(string growth, bool packs)
    {
        var model = Files.Check($"{Others}\nrates B[i]: B[i] * ({growth})");
        for (var seed = 0; seed < 4; seed++)
        {
            var system = Systems.OfThePaper("diet-mean", seed, species: 30);
            var dynamics = Files.On(model, system);
            var values = dynamics.Start.Values;
            using var arena = new Arena();
            var laid = dynamics.ProblemFor(dynamics.Start, 1).Lay<Doubles>(new(0, values, []), 1e-9, arena);
            var slope = arena.Take<Doubles>(laid.Height);
            var random = new Random(seed);
            for (var loss = 0; loss < 20; loss++)
            {
                var slot = random.Next(laid.Logarithms);
                values[laid.Variables[slot]] = 0;
                laid.Lose(slot);
                laid.AfterLosses(arena.Take<Doubles>(laid.Height));
            }

            var jacobian = laid.StageMatrix!.Jacobian(0, slope);

            Assert.Equal(packs, laid.Slots < values.Length);
            var plain = Files.Bind(model, system);
            int[] variables = [.. new Span<int>(laid.Variables, laid.Slots)];
            double[] PlainRates(int variable, double shift)
            {
                double[] moved = [.. values], rates = new double[values.Length];
                moved[variable] = variable < 30 ? values[variable] * Math.Exp(shift) : values[variable] + shift;
                plain.MoveTo(0, moved);
                plain.Rates(rates);
                return [.. variables.Select(one => one < 30 && moved[one] > 0 ? rates[one] / moved[one] : rates[one])];
            }

            var expected = PlainRates(0, 0);
            foreach (var (column, variable) in variables.Index())
            {
                Assert.Equal(expected[column], Doubles.Read(slope, column), 1e-9);
                double[] above = PlainRates(variable, 1e-6), below = PlainRates(variable, -1e-6);
                for (var row = 0; row < variables.Length; row++)
                {
                    Assert.Equal((above[row] - below[row]) / 2e-6, jacobian[row, column], 1e-6);
                }
            }
        }
    }

    [Fact]
    public void Outputs_and_a_drain_stay_with_their_species_as_others_are_lost()
    {
        // The species are apart. Those of mass 1 die out, and the others settle at their mass, less any drain.
        double[] masses = [.. Enumerable.Range(0, 40).Select(species => species % 4 == 3 ? 2.0 + species : 1)];
        var system =
            Systems.Plain([.. masses.Select(_ => 0.5)]) with { LogMasses = Array.ConvertAll(masses, Math.Log) };
        var model = Files.Check("""
            rates B[i]: B[i] * (if(M[i] > 1.5, M[i], -1) - B[i])
            outputs weighted: sum(i in species, M[i] * B[i])
            """);
        var plan = new RunPlan(100_000) { Interventions = [new(0, 39, InterventionKind.Drain, 10)] };
        double[] expected = [.. masses.Select((mass, species) => mass == 1 ? 0 : mass - (species == 39 ? 10 : 0))];

        var run = Files.On(model, system).Run(plan, CancellationToken.None);

        Assert.Equal(expected, run.End.Biomasses, (one, other) => Math.Abs(one - other) <= 1e-4 * one);
        Assert.Equal(1, run.Outputs[0] / expected.Zip(masses, (biomass, mass) => biomass * mass).Sum(), 1e-4);
    }
}
