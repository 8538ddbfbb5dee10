using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Ecology.Webs;
using EnsembleCluster.Equations;
using static EnsembleCluster.Ecology.Tests.Equations.SmallModels;

namespace EnsembleCluster.Ecology.Tests.Equations;

public sealed class LanguageTests
{
    [Theory]
    [InlineData("-2^2", -4)]
    [InlineData("2^3^2", 512)]
    [InlineData("4^-0.5 * 6", 3)]
    [InlineData("8 / 4 / 2", 1)]
    [InlineData("1 - 2 - 3", -4)]
    [InlineData("1 + 1 < 3", 1)]
    [InlineData("2 ** 3 − 2 × 2", 4)]
    [InlineData("max(1, 5, 3) + log10(1000)", 8)]
    [InlineData("floor(-2.5) + 10 * ceiling(2.1)", 27)]
    [InlineData("round(2.5) + 10 * round(3.5) + 100 * round(-0.6)", -58)]
    [InlineData("-7 % 3 + 10 * (7 %% -3)", -18)]
    [InlineData("5.5 % 2 / 3", 0.5)]
    [InlineData("2 * 5 % 3", 1)]
    [InlineData("2 * 5 %% 3", 4)]
    [InlineData("tanh(0.5)", 0.46211715726000974)]
    [InlineData("tanh(1000) - tanh(-1000)", 2)]
    [InlineData("count(producers) + sum(i in species, j in prey(i), B[j])", 12)]
    [InlineData("sum(i in species, if(i in consumers, level[i], 0))", 5)]
    [InlineData("sum(i in species, j in prey(i), i == j)", 1)]
    [InlineData("sum(i in producers, max(j in prey(i), B[j]) + product(j in prey(i), B[j]))", 2)]
    [InlineData("sum(i in species, sum(i in prey(i), B[i]))", 10)]
    public void An_expression_means_what_a_paper_would(string expression, double value) =>
        Assert.Equal(value, Started($"define | x | {expression}").Values("x")[0], 1e-14);

    [Theory]
    [InlineData("parameters | floor | 2.5; define | round | 3; define | x | floor(floor) * round", new[] { 6.0 })]
    [InlineData("sets | s | 3; define | y[n in s] | 10 * n; define | x | y[2]", new[] { 20.0 })]
    [InlineData("parameters | K | 1/4; define | K[i] | K * M[i]; define | x[i in producers] | K[i]",
        new[] { .25, .5, 0, 0 })]
    [InlineData("parameters | k | 2; define | x[i] | sum(k in predators(i), k * B[k])", new[] { 6.0, 6, 8, 8 })]
    [InlineData("define | w[i,j] | 1 / count(prey(i)); define | x[i,j] | w[i,j]", new[] { .5, .5, .5, .5 })]
    [InlineData("define | y[i, k in predators(i)] | M[k]; define | x[i] | sum(k in species, y[i,k])",
        new[] { 3.0, 3, 4, 4 })]
    [InlineData("initial | u[i,j] | B[j] / D[i]; rates | u[i,j] | 0; define | D[i] | sum(j in prey(i), B[j]);"
        + "define | x[i,j] | u[i,j] * 21", new[] { 7.0, 14, 9, 12 })]
    [InlineData("sets | s | 2; initial | N | 5; rates | N[n in s] | 0; define | x[n in s] | N[n]", new[] { 5.0, 5 })]
    [InlineData("sets | s | 2; initial | N[n in s] | n; rates | N[n] | 0; define | x[n in s] | N[n]", new[] { 1.0, 2 })]
    public void What_has_one_clear_meaning_is_accepted(string lines, double[] values) =>
        Assert.Equal(values, Started(lines).Values("x"), (one, other) => Math.Abs(one - other) < 1e-14);

    [Fact]
    public void An_output_may_use_another_or_share_its_name_with_a_definition()
    {
        var outputs = new double[3];
        Started("define | y | 2; outputs | half | all / y; outputs | all | sum(i in species, B[i]); outputs | y | y")
            .Outputs(outputs);
        Assert.Equal([5, 10, 2], outputs);
    }

    [Theory]
    [InlineData("M[i]", new[] { 9.0, 0, 3, 7 })]
    [InlineData("2 * B[i]", new[] { 9.0, 0, 6, 7 })]
    [InlineData("a", new[] { 9.0, 0, 5, 7 })]
    public void A_table_replaces_a_definition_for_its_rows_alone(string definition, double[] values)
    {
        var listed = new Dictionary<string, ListedValue[]> { ["y"] = [new(0, 0, 9), new(3, 0, 7)] };
        var lines = $"parameters | a | 5; define | y[i in consumers] | {definition}; define | x[i] | y[i]";
        Assert.Equal(values, Started(lines, InputsOn(Pond) with { Values = listed }).Values("x"));
    }

    [Theory]
    [InlineData("uniform(2, 5)", 3.5, 0.8660)]
    [InlineData("normal(10, 2)", 10, 2)]
    [InlineData("lognormal(0, 0.5)", 1.1331, 0.6039)]
    public void Draws_have_their_distributions_moments(string draw, double mean, double deviation)
    {
        var draws = Started($"sets | s | 200; define | x[m in s, n in s] | {draw}").Values("x");
        var average = draws.Average();
        Assert.Equal(draws.Length, draws.Distinct().Count());
        Assert.Equal(mean, average, 4 * deviation / 200);
        Assert.Equal(deviation, Math.Sqrt(draws.Average(one => Math.Pow(one - average, 2))), 0.03 * deviation);
        var covariance = draws.Zip(draws[1..], (a, b) => (a - average) * (b - average)).Average();
        Assert.Equal(0, covariance / (deviation * deviation), 0.02);
    }

    [Fact]
    public void Each_name_and_replicate_has_its_own_stream_which_other_lines_leave_alone()
    {
        const string Line = "define | x[i] | uniform(0, 1)";
        var alone = Started(Line).Values("x");
        var together = Started($"define | y[i] | uniform(0, 1); {Line}");
        Assert.Equal(alone, together.Values("x"));
        Assert.Empty(alone.Intersect(together.Values("y")));
        var next = Started(Line, InputsOn(Pond) with { Coordinates = new long[] { 1 } });
        Assert.Empty(alone.Intersect(next.Values("x")));
    }

    [Theory]
    [InlineData("to | producers", "connectance | 1", "1>0 2>0 3>0 0>1 2>1 3>1")]
    [InlineData("from | producers; layers.L | to | prey", "links | 6", "1>0 0>1 0>2 1>2 0>3 1>3")]
    [InlineData("sharingPrey | true; layers.L | symmetric | true", "links | 40; layers.L | orFewer | true", "3>2 2>3")]
    public void A_full_layer_has_every_link_that_its_constraints_allow(string constraints, string size, string links)
    {
        var web = new FoodWeb(4, [new(2, 0), new(2, 1), new(3, 1), new(3, 2), new(3, 3)]);
        var bound = Started($"layers.L | {constraints}; layers.L | {size}", InputsOn(web));
        Assert.Equal(links, string.Join(' ', LinksOf(bound)));
    }

    [Fact]
    public void A_layers_links_are_drawn_evenly_and_in_pairs_if_it_is_symmetric()
    {
        // Of 6 possible pairs, a share of 0.25 is 1.5, which rounds to the even 2.
        const string Lines = "layers.L | symmetric | true; layers.L | connectance | 0.25";
        var draws =
            Enumerable.Range(0, 900).Select(seed => LinksOf(Started(Lines, InputsOn(Pond) with { Seed = seed })));
        var counts = draws.SelectMany(links => links).CountBy(link => link).ToDictionary();
        Assert.Equal(4 * 900, counts.Values.Sum());
        Assert.All(counts, link => Assert.InRange(link.Value, 250, 350));
        Assert.All(counts, link => Assert.Equal(link.Value, counts[$"{link.Key[2]}>{link.Key[0]}"]));
    }

    [Theory]
    [InlineData("layers.L | links | 13", "room for 0 to 12")]
    [InlineData("layers.L | links | 3; layers.L | symmetric | true", "needs an even number")]
    [InlineData("sets | s | 100; initial | u | 0; rates | u[m in s, n in s] | 0",
        "10,004 states, and the limit is 5,000")]
    [InlineData("sets | s | 1000; define | x[m in s] | sum(n in s, o in s, 1)", "Most are in x")]
    public void What_a_web_has_no_room_for_is_a_failure_with_its_cause(string lines, string cause) =>
        Assert.Contains(cause, Assert.Throws<NumericalFailureException>(() => Started(lines)).Message);

    private static string[] LinksOf(BoundModel bound) =>
    [
        .. Enumerable.Range(0, 4).SelectMany(target =>
            bound.Members(new SourcesDomain(0, new(0, null)), [target]).ToArray().Select(from => $"{from}>{target}")),
    ];
}
