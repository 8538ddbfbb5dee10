namespace EnsembleCluster.Studies.Tests.Events;

public class RandomEventTests
{
    [Theory]
    [InlineData(1, 0.8, 3, 6)]
    [InlineData(0.5, 0.9, 5, 4)]
    public void Births_and_deaths_leave_none_as_the_closed_form_says(double b, double d, int first, double time)
    {
        const int Runs = 3_000;
        var model = new Alone($$"""
            populations: [N]
            initial: { N: {{first}} }
            events:
              birth: { rate: {{b}} * N, set: { N: N + 1 } }
              death: { rate: {{d}} * N, set: { N: N - 1 } }
            """);
        var lost = model.Ends("N lost", time, Runs);

        foreach (var by in (double[])[time / 2, time])
        {
            var growth = Math.Exp((b - d) * by);
            var chance = Math.Pow(d * (growth - 1) / ((b * growth) - d), first);
            var share = lost.Count(when => when <= by) / (double)Runs;
            Assert.Equal(chance, share, 4 * Math.Sqrt(chance * (1 - chance) / Runs));
        }
    }

    [Theory]
    [InlineData("0.3", "", 6)]
    [InlineData("0.03 * t", "", 6)]
    [InlineData("0.3 * (1 + sin(2 * pi * t / 4))", "", 6)]
    [InlineData("3000 * (t % 10 > 9.999)", "", 6)]
    [InlineData("3000 * (t % 10 > 9.999)", "rates: { x: 1 }", 6)]
    [InlineData("x", "rates: { x: -0.2 * x }", 4.908421805556329)]
    public void The_number_of_events_is_Poisson_with_the_integral_of_the_rate(string rate, string rates, double mean)
    {
        const int Runs = 800;
        var counts = new Alone($$"""
            initial: { n: 0, x: 1 }
            {{rates}}
            events:
              arrival:
                rate: {{rate}}
                set: { n: n + 1 }
            """).Ends("n", 20, Runs);

        var found = counts.Average();
        var variance = counts.Sum(count => (count - found) * (count - found)) / (Runs - 1);
        Assert.Equal(mean, found, 4 * Math.Sqrt(mean / Runs));
        Assert.Equal(mean, variance, 4 * Math.Sqrt((mean + (2 * mean * mean)) / Runs));
    }

    // The waits are the same draws, so each time is known exactly from that under a constant rate.
    [Theory]
    [InlineData("2 * t", "")]
    [InlineData("2 * sqrt(x)", "rates: { x: 2 * t }")]
    public void A_rate_that_changes_fires_just_where_its_integral_reaches_the_wait(string rate, string rates)
    {
        static string Model(string rate, string rates) => $$"""
            initial: { last: 0, x: 0 }
            {{rates}}
            events: { e: { rate: {{rate}}, set: { last: t } } }
            """;

        var steady = new Alone(Model("1", "")).Ends("last", 25, 10);
        var rising = new Alone(Model(rate, rates)).Ends("last", 5, 10);

        Assert.All(steady.Zip(rising), pair => Assert.Equal(Math.Sqrt(pair.First), pair.Second, 1e-6));
        Assert.Equal(10, steady.Distinct().Count());
    }

    [Fact]
    public void Catastrophes_mixed_with_growth_give_the_mean_logarithm_of_the_closed_form()
    {
        const int Runs = 500;
        var ends = new Alone("""
            populations: [N]
            initial: { N: 1 }
            rates: { N: 0.3 * N }
            events: { storm: { rate: 0.5, set: { N: N * uniform(0, 1) } } }
            """).Ends("N", 20, Runs);

        // The logarithm of a uniform draw has a mean of −1 and a mean square of 2.
        Assert.Equal(20 * (0.3 - 0.5), ends.Average(Math.Log), 4 * Math.Sqrt(20 * 0.5 * 2 / Runs));
    }

    [Fact]
    public void Draws_are_fresh_at_each_firing_and_for_each_member_and_may_depend_on_states()
    {
        const int Runs = 2_000;
        var model = new Alone("""
            sets: { patch: 2 }
            initial:
              N[p in patch]: 100
              J: 100
              A: 100
              seeds: 0
            events:
              winter:
                every: 1
                set:
                  N[p]: binomial(N[p], 0.9)
              summer: { every: 1, set: { J: binomial(J, 0.9), A: binomial(A, 0.9), seeds: seeds + poisson(t) } }
            """);
        var ends = Enumerable.Range(0, Runs).Select(replicate => model.Run(5, replicate)).ToList();

        var share = Math.Pow(0.9, 5);
        var variance = 100 * share * (1 - share);
        foreach (var (one, other) in new[] { ("N[1]", "N[2]"), ("J", "A") })
        {
            Assert.Equal(100 * share, ends.Average(end => end[one]), 4 * Math.Sqrt(variance / Runs));
            var apart = ends.Average(end => Math.Pow(end[one] - end[other], 2));
            Assert.Equal(2 * variance, apart, 4 * 2 * variance * Math.Sqrt(2.0 / Runs));
        }

        Assert.Equal(15, ends.Average(end => end["seeds"]), 4 * Math.Sqrt(15.0 / Runs));
    }
}
