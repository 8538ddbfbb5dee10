using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Studies.Tests.Events;

public class EventFaultTests
{
    private const string Head = """
        parameters: { k: 2 }
        sets: { stage: [egg, adult] }
        initial:
          N: 10
          x: 1
          S[s in stage]: 1
        rates: { x: 1 }
        events:

        """;

    [Theory]
    [InlineData("e: { set: { N: 1 } }", 3, "with one of at, every, when and rate")]
    [InlineData("e: { at: 1, rate: 2, set: { N: 1 } }", 15, "one trigger")]
    [InlineData("e: { at: 1 }", 3, "Give it a set")]
    [InlineData("e: { at: 1, N: 2 }", 15, "goes under its set")]
    [InlineData("e: { evry: 1, set: { N: 1 } }", 8, "every")]
    [InlineData("e: { rate: 1, from: 3, set: { N: 1 } }", 17, "goes with every")]
    [InlineData("e: { every: 0, set: { N: 1 } }", 15, "above 0")]
    [InlineData("e: { at: [1, N], set: { N: 1 } }", 16, "Use when")]
    [InlineData("e: { rate: -1, set: { N: 1 } }", 14, "can't be negative")]
    [InlineData("e: { when: t == 5, set: { N: 1 } }", 14, "Write >= or <=")]
    [InlineData("e: { when: x == 5, set: { N: 1 } }", 14, "Write >= or <=")]
    [InlineData("e: { when: k > 1, set: { N: 1 } }", 14, "never changes")]
    [InlineData("e: { at: 1, set: { k: 1 } }", 22, "start it under initial")]
    [InlineData("e: { at: 1, set: { n: 1 } }", 22, "the state n is unknown")]
    [InlineData("e: { at: 1, set: { N: min(N, q) } }", 32, "the name q is unknown")]
    [InlineData("e: { at: 1, set: { N: poisson(1, 2) } }", 25, "poisson(mean)")]
    [InlineData("e: { at: 1, set: { 'N[1]': 1 } }", 23, "takes no index")]
    [InlineData("e: { at: 1, set: { 'S[adlt]': 1 } }", 25, "adult")]
    [InlineData("e: { at: 1, set: { 'S[s + 1]': 1 } }", 25, "only an index of the event")]
    [InlineData("e[adult]: { at: 1, set: { N: 1 } }", 5, "name adult in the set")]
    public void A_faulty_event_is_refused_with_its_place_and_a_cure(string line, int column, string cure)
    {
        var message = Assert.Throws<BadInputException>(() => new Alone($"{Head}  {line}")).Message;

        Assert.StartsWith($"m.yaml, line 9, column {column}:", message, StringComparison.Ordinal);
        Assert.Contains(cure, message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("e: { rate: 5 - N, set: { N: 1 } }", "the event e is negative: -5 at t = 0")]
    [InlineData("e: { rate: 1e-9 * (3 - x), set: { N: 1 } }", "the event e is negative")]
    [InlineData("e: { rate: 1 / (N - 10), set: { N: 1 } }", "not finite")]
    [InlineData("e: { when: x > 2, set: { x: 2 } }", "without end")]
    [InlineData(
        "a: { when: N < 5, set: { N: 9 } }\n  b: { when: N > 5, set: { N: 1 } }\n  c: { at: 1, set: { N: 0 } }",
        "without end")]
    [InlineData("e: { rate: N^2, set: { N: 1.01 * N } }", "10,000 came within a millionth of the run")]
    [InlineData("e: { when: x > 2, set: { x: 2 - N / 10, N: N / 3 } }", "in next to no time, at t = 2.5.")]
    [InlineData("e: { every: k / 1e12, set: { N: 1 } }", "Lengthen its interval")]
    [InlineData("e: { every: -k, set: { N: 1 } }", "must be above 0")]
    [InlineData("e: { at: 1, set: { N: 1 / (N - 10) } }", "the term 1 / (N - 10) is 1 / 0 (m.yaml, line 9")]
    [InlineData("e: { at: 1, set: { N: binomial(2.5, 0.5) } }", "takes a whole number")]
    [InlineData("e: { at: 1, set: { 'S[egg]': 1, 'S[1]': 2 } }", "sets S[egg] twice")]
    public void A_run_that_events_cannot_finish_fails_with_the_cause(string lines, string cause)
    {
        var model = new Alone($"{Head}  {lines}");

        var failure = Assert.Throws<NumericalFailureException>(() => model.Run(10));
        Assert.Contains(cause, failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_rate_that_would_be_negative_only_after_another_event_has_mended_it_is_no_fault()
    {
        var model = new Alone(Head + """
              a: { rate: 3 - x, set: { N: N + 1 } }
              b: { when: x > 2.5, set: { x: 0 } }
            """);

        Assert.Equal(1, model.Run(10)["x"], 1e-6);
    }

    [Fact]
    public void A_state_that_nothing_changes_gets_a_warning_and_what_only_events_use_does_not()
    {
        var warning = Assert.Single(new Alone($"{Head}  e: {{ every: k, set: {{ S: 2 }} }}").Warnings);

        Assert.StartsWith("m.yaml, line 4, column 3: the state N has no rate", warning, StringComparison.Ordinal);
    }
}
