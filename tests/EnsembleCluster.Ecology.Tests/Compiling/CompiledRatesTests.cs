using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Ecology.Tests.Dynamics;
using EnsembleCluster.Equations;
using EnsembleCluster.Equations.Compiling;

namespace EnsembleCluster.Ecology.Tests.Compiling;

/// <summary>Expected values are those of the plain evaluator, which walks the equations as they are written.</summary>
public sealed class CompiledRatesTests
{
    [Fact]
    public void Random_models_have_the_plain_rates_and_the_Jacobian_of_their_differences()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var text = new RandomModel(seed).Write();
            var system = Systems.OfThePaper("diet-mean", seed, species: 9);
            var random = new Random(seed);
            double[] Drawn(int count) => [.. Enumerable.Range(0, count).Select(_ => 0.2 + random.NextDouble())];

            system = system with { LogMasses = Drawn(9), InitialBiomasses = Drawn(9) };

            AssertAgrees(Files.Check(text), system, $"{seed}:\n{text}");
        }
    }

    [Fact]
    public void So_do_those_that_name_members_and_shift_indices()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var system = Systems.OfThePaper("diet-mean", seed, species: 9);
            var text = new RandomModel(seed, system.Web).Write();
            var random = new Random(seed);
            double[] Drawn(int count) => [.. Enumerable.Range(0, count).Select(_ => 0.2 + random.NextDouble())];
            system = system with { LogMasses = Drawn(9), InitialBiomasses = Drawn(9) };
            AssertAgrees(ModelChecker.Check(Files.Source(text) with { Web = system.Web }), system, $"{seed}:\n{text}");
        }
    }

    [Theory]
    [InlineData(50)]
    [InlineData(131)]
    public void Large_webs_with_lost_species_have_them_too(int species)
    {
        var system = Systems.OfThePaper("diet-mean", 1, species);
        double[] biomasses = [.. system.InitialBiomasses.ToArray().Select((biomass, i) => i % 7 == 3 ? 0 : biomass)];
        system = system with { InitialBiomasses = biomasses };

        AssertAgrees(Files.OfThePaper, system, "the paper's");
        AssertAgrees(Files.WithNutrients, system, "with nutrients");
    }

    [Fact]
    public void A_lost_predator_with_no_prey_left_spoils_no_other_rate()
    {
        var system = Systems.OfThePaper("diet-mean", 1);
        var predator = Enumerable.Range(0, 50).First(i => system.Web.PreyOf(i).Length == 1);
        var biomasses = system.InitialBiomasses.ToArray();
        biomasses[predator] = biomasses[system.Web.PreyOf(predator)[0]] = 0;
        var ratioDependent = Files.Check("""
            define F[i,j]: B[j] / (B[i] + sum(l in prey(i), B[l]))
            rates B[i]: B[i] * sum(j in prey(i), F[i,j]) - sum(k in predators(i), B[k] * F[k,i])
            """);

        AssertAgrees(ratioDependent, system with { InitialBiomasses = biomasses }, "ratio-dependent");
    }

    [Fact]
    public void The_feeding_sums_of_the_paper_become_two_products_of_a_matrix_and_a_vector()
    {
        var computed = CompiledModel.Of(ConstantPlan.Of(Files.OfThePaper, [])).Rates.Computed;

        Assert.Equal(2, computed.Count(node => node.Edges == Space.Links));
        Assert.DoesNotContain(computed, node => node.Space == Space.Links);
    }

    [Theory]
    [InlineData(480, "q{0}[i] + 0.01 * sum(j in prey(i), q{0}[j])")]
    [InlineData(240, "q{0}[i] + 0.01 * max(j in species, q{0}[j]) + 0.01 * sum(j in prey(i), tanh(L{0}[i,j]))")]
    public void A_long_chain_of_definitions_compiles_in_proportion_to_its_length(int length, string next)
    {
        IEnumerable<string> Link(int place) =>
        [
            $"define q{place + 1}[i]: tanh({next.Replace("{0}", $"{place}")})",
            .. next.Contains('L') ? [$"define L{place + 1}[i,j]: sin(L{place}[i,j] + q{place}[j])"] : (string[])[],
        ];
        var model = Files.Check(string.Join('\n', (string[])
        [
            "define q0[i]: B[i]",
            "define L0[i,j]: w[i,j] * B[j]",
            .. Enumerable.Range(0, length).SelectMany(Link),
            $"rates B[i]: B[i] * (q{length}[i] + 100 * q{length / 2}[i] - sum(j in prey(i), L0[i,j]))",
        ]));

        var compiled = CompiledModel.Of(ConstantPlan.Of(model, []));

        Assert.InRange(compiled.NodeCount, length, 15 * compiled.Rates.Needed.Length);
        AssertAgrees(model, Systems.OfThePaper("diet-mean", 1, species: 9), "the chain");
    }

    private static void AssertAgrees(CheckedModel model, BioenergeticSystem system, string which)
    {
        var plain = Files.Bind(model, system);
        var dynamics = Files.On(model, system);
        var state = dynamics.Start with { Clock = 0.9 };
        double[] PlainRates(int variable, double factor)
        {
            var values = state.Values;
            values[variable] += factor * Math.Max(values[variable], 0.01);
            var rates = new double[values.Length];
            plain.MoveTo(state.Clock, values);
            plain.Rates(rates);
            return rates;
        }

        var near = dynamics.Linearise(state);

        var expected = PlainRates(0, 0);
        foreach (var i in near.Variables)
        {
            var actual = near.Rates[i] * (i < state.Biomasses.Length ? state.Biomasses[i] : 1);
            Assert.True(Math.Abs(actual - expected[i]) <= 1e-9 * (1 + Math.Abs(expected[i])), $"Rate {i} of {which}");
        }

        foreach (var (column, j) in near.Variables.Index())
        {
            var nudge = 1e-6 * Math.Max(state.Values[j], 0.01);
            double[] above = PlainRates(j, 1e-6), below = PlainRates(j, -1e-6);
            foreach (var (row, i) in near.Variables.Index())
            {
                // At a kink the derivative may lie anywhere between those of its two sides.
                var slope = (above[i] - below[i]) / (2 * nudge);
                var kink = Math.Abs(above[i] + below[i] - (2 * expected[i])) / nudge;
                var rounding = 1e-5 * (1 + Math.Abs(slope) + Math.Abs(expected[i]));
                Assert.True(
                    Math.Abs(near.Jacobian[row, column] - slope) <= kink + rounding,
                    $"Derivative [{i}, {j}] is {near.Jacobian[row, column]} and not {slope} in {which}");
            }
        }
    }
}
