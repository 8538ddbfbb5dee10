using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Equations;

namespace EnsembleCluster.Ecology.Tests.Equations;

public sealed class RandomProgramTests
{
    [Fact]
    public void Random_programs_give_every_bit_of_a_plain_interpreters_rates()
    {
        var telling = 0;
        for (var seed = 0; seed < 1000; seed++)
        {
            var model = new RandomModel(seed);
            var bound = model.Bind();
            var rates = new double[bound.StateCount];
            bound.MoveTo(model.Time, model.State);
            bound.Rates(rates);
            Assert.True(model.Rates.SequenceEqual(rates), $"Seed {seed}:\n{model}");
            telling += rates.Where(double.IsFinite).Distinct().Count() > 3 ? 1 : 0;
        }

        Assert.InRange(telling, 600, 1000);
    }

    [Fact]
    public void Damaged_programs_are_refused_with_a_place_or_else_evaluate()
    {
        string[] scraps =
        [
            "(", ")", "[", "]", ",", "^", "-", " in ", "i", "j", "n", "q0", "q1[i]", "B", "N[2]", "t", "1e999", "sum(",
            "prey(i)", "pools", "==", "normal(0,1)", "\0", "\ud800", "é", "", "count(", "u", "w", "if(", "0", " ",
        ];
        string[] sections = ["parameters", "sets", "define", "rates", "initial", "outputs", "layers.help"];
        var random = new Random(14);
        var (refused, accepted) = (0, 0);
        for (var seed = 0; seed < 300; seed++)
        {
            var model = new RandomModel(seed);
            for (var trial = 0; trial < 20; trial++)
            {
                string Damaged(string text) => random.Damage(text, scraps, 2);
                var entries = model.Entries.ToList();
                var place = random.Next(entries.Count);
                var (section, key, value) = entries[place];
                entries[place] = random.Next(5) switch
                {
                    0 => (section, Damaged(key), value),
                    1 => (sections[random.Next(sections.Length)], key, value),
                    2 => (section, entries[random.Next(entries.Count)].Key, value),
                    _ => (section, key, Damaged(value)),
                };
                var failure = Record.Exception(() => Run(entries, model));
                Assert.True(
                    failure is null or NumericalFailureException
                    || (failure is ModelException && failure.Message.Split(' ', ':')[0] is "line" or "the"),
                    $"{failure}\n{string.Join('\n', entries)}");
                (failure is null ? ref accepted : ref refused)++;
            }
        }

        Assert.InRange(accepted, 200, 6000);
        Assert.InRange(refused, 2000, 6000);
    }

    [Theory]
    [InlineData("(", "1", ")", "nested more than 40")]
    [InlineData("-", "1", "", "nested more than 40")]
    [InlineData("2^", "1", "", "nested more than 40")]
    [InlineData("exp(", "1", ")", "nested more than 40")]
    [InlineData("1+", "1", "", "more than 200 operations")]
    [InlineData("1*", "1", "", "more than 200 operations")]
    public void Endless_nesting_is_refused_before_it_exhausts_the_stack(
        string before, string middle, string after, string problem)
    {
        static string Repeated(string text) => string.Concat(Enumerable.Repeat(text, 5000));
        var line = $"define | x | {Repeated(before)}{middle}{Repeated(after)}";
        Assert.Contains(problem, Assert.Throws<ModelException>(() => SmallModels.Started(line)).Message);
    }

    [Fact]
    public void The_longest_chain_of_definitions_that_may_be_written_is_worked_out()
    {
        var chain = Enumerable.Range(1, ModelLimits.Keys - 2).Reverse()
            .Select(one => $"define | x{one} | x{one - 1} + 1");
        var bound = SmallModels.Started($"{string.Join(';', chain)}; define | x0 | t");
        Assert.Equal([ModelLimits.Keys - 2], bound.Values($"x{ModelLimits.Keys - 2}"));
    }

    private static void Run(List<(string, string, string)> entries, RandomModel model)
    {
        var bound = new BoundModel(ModelChecker.Check(ModelSource.Of(entries)), model.Inputs with { Layers = null });
        bound.MoveTo(0, bound.Start(model.State.AsSpan(0, model.Inputs.Web.SpeciesCount)));
        _ = NonFinite.InStart(bound) + NonFinite.InRates(bound) + NonFinite.InOutputs(bound);
    }
}
