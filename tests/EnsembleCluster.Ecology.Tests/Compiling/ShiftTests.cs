using EnsembleCluster.Equations;
using EnsembleCluster.Equations.Compiling;
using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Ecology.Tests.Compiling;

public sealed class ShiftTests
{
    [Fact]
    public void A_chain_of_a_thousand_stages_spreads_as_Poissons_distribution()
    {
        var system = SystemOf("""
            sets stage: 1000
            initial N[s in stage]: 0
            initial N[1]: 1
            rates N[s in stage]: 3 * (N[s - 1] - N[s])
            """);

        var course = new Course(system.ProblemFor(2), system.Start, 2, 1e-9);
        var end = Integrator.Run(course, TestContext.Current.CancellationToken).Values;

        var chance = Math.Exp(-6);
        for (var stage = 0; stage < 1000; chance *= 6.0 / ++stage)
        {
            Assert.Equal(chance, end[stage], 1e-7);
        }
    }

    [Theory]
    [InlineData("[s in big]", "N[s - 1] * N[s + 1] + N[7] * sum(r in big, N[r + 2])", 1000)]
    [InlineData("[s in big, p in small]", "N[s - 1, p] + N[s, p + 1] + N[s + 1, p - 1] + N[9, p] + N[s, 2]", 3000)]
    [InlineData("[p in small, s in big]", "N[p, s - 1] * N[p - 1, s + 1]", 3000)]
    public void Shifts_and_members_cost_in_proportion_to_the_state(string key, string rate, int size)
    {
        var lines = $"sets big: 1000\nsets small: 3\ninitial N: 1\nrates N{key}: {rate}";
        var tables = SystemOf(lines).Tables;

        var largest = tables.Model.Nodes.Max(node =>
            Math.Max(tables.SizeOf(node), node.IsReduction ? tables.EdgesOf(node).Count : 0));

        Assert.Equal(size, largest);
    }

    private static ModelSystem SystemOf(string lines) =>
        new(new(Files.CheckWithoutWeb(lines), ModelInputs.WithoutWeb), [], 1e-30);
}
