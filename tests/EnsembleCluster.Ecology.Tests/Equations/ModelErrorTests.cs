using EnsembleCluster.Equations;
using static EnsembleCluster.Ecology.Tests.Equations.SmallModels;

namespace EnsembleCluster.Ecology.Tests.Equations;

public sealed class ModelErrorTests
{
    [Theory]
    [InlineData("parameters | growth | 1; rates | B[i] | 2 * grwoth", "line 2, column 5", "Did you mean growth?")]
    [InlineData("rates | B[i] | b[i]", "line 1, column 1", "Did you mean B?")]
    [InlineData("rates | B[i] | B[j]", "line 1, column 3", "the index j is unknown. Those here are: i.")]
    [InlineData("rates | B[i] | 2 * B", "line 1, column 5", "B takes one index")]
    [InlineData("rates | B[i] | w[i]", "line 1, column 1", "takes two indices")]
    [InlineData("rates | B[i] | B(i)", "line 1, column 1", "square brackets")]
    [InlineData("rates | B[i] | B[1]", "line 1, column 3", "can't be named by number")]
    [InlineData("parameters | a | 1; rates | B[i] | a[i]", "line 2, column 1", "a is a parameter")]
    [InlineData("sets | s | 2; define | x[n in s] | B[n]", "line 2, column 3", "over s, but B takes one over species")]
    [InlineData("define | x | sum(j in pery(i), 1)", "line 1, column 10", "Did you mean prey?")]
    [InlineData("define | x[i] | count(sources(help, i))", "line 1, column 15", "Declare it under layers")]
    [InlineData("define | x | y; define | y | z; define | z | y", "line 2, column 1", "y → z → y")]
    [InlineData("rates | B[i in producers] | 1", "line 1, column 1", "Add one with the key B[i in consumers]")]
    [InlineData("rates | N | 1", "line 1, column 1", "the state N has no starting value")]
    [InlineData("rates | N[i] | 1; initial | N[i in producers] | 1", "line 2, column 1", "has no starting value")]
    [InlineData("initial | B[i] | 1", "line 1, column 1", "the study's biomasses")]
    [InlineData("initial | N | x; rates | N | 0; define | x | 2 * N", "line 1, column 1", "N → x → N")]
    [InlineData("define | x[i] | 1; define | x[i in consumers] | 2", "line 2, column 1", "sets that don't overlap")]
    [InlineData("define | x[i] | 1; define | x | 2", "line 2, column 1", "other indices")]
    [InlineData("define | x[i,i] | 1", "line 1, column 5", "stands twice")]
    [InlineData("define | x[i] | normal(B[i], 1)", "line 1, column 1", "can't depend on a state")]
    [InlineData("define | x | 2 M", "line 1, column 3", "Write * to multiply")]
    [InlineData("define | x | (1 + 2", "line 1, column 7", "closing )")]
    [InlineData("define | x | 1 < 2 < 3", "line 1, column 7", "can't be chained")]
    [InlineData("define | x | exp(1, 2)", "line 1, column 1", "write exp as exp(x)")]
    [InlineData("define | x | sqr(2)", "line 1, column 1", "Did you mean sqrt?")]
    [InlineData("define | t | 1", "line 1, column 1", "already time")]
    [InlineData("parameters | a | 1; parameters | b | 2 * a", "line 2, column 5", "under define")]
    [InlineData("outputs | x[i] | B[i]", "line 1, column 1", "an output is one number")]
    [InlineData("layers.L | link | 3", "line 1, column 1", "Did you mean links?")]
    public void A_fault_is_refused_with_its_place_and_a_remedy(string lines, string place, string remedy)
    {
        var message = Assert.Throws<ModelException>(() => ModelChecker.Check(Source(lines))).Message;
        Assert.StartsWith($"{place}: ", message);
        Assert.Contains(remedy, message);
    }

    [Theory]
    [InlineData("parameters | a | 1", "line 1, column 1: the parameter a is unused")]
    [InlineData("define | x | 1", "line 1, column 1: the quantity x is unused")]
    [InlineData("layers.L | links | 1", "the layer L is unused")]
    [InlineData("rates | B[i] | sum(k in predators(i), w[i,k])", "Did you mean w[k,i]?")]
    public void A_likely_slip_gets_a_warning(string lines, string warning) =>
        Assert.Contains(warning, Assert.Single(ModelChecker.Check(Source(lines)).Warnings));

    [Theory]
    [InlineData(
        "define | x[i in consumers] | 1; define | y[i,j] | 2 + B[i] / x[j]; rates | B[i] | sum(j in prey(i), y[i,j])",
        "the rate of B[snail] is not finite, because the term B[i] / x[j] in y[snail, alga] is 3 / 0 "
        + "(line 2, column 5)")]
    [InlineData(
        "rates | B[i] | if(i in producers, 1, sqrt(3 - B[i]))",
        "the rate of B[perch] is not finite, because the term sqrt(3 - B[i]) in dB/dt[perch] is sqrt(-1) "
        + "(line 1, column 23)")]
    [InlineData("rates | B[i] | if(i in producers, 1, 1 / count(prey(i)))", null)]
    public void A_rate_that_is_not_finite_is_traced_to_its_species_and_term(string lines, string? cause) =>
        Assert.Equal(cause, NonFinite.InRates(Started(lines)));
}
