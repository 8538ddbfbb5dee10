namespace EnsembleCluster.Studies.Tests.Events;

public class TimedEventTests
{
    [Fact]
    public void A_yearly_harvest_of_a_logistic_stock_follows_the_closed_form()
    {
        var end = new Alone("""
            populations: [N]
            initial: { N: 20, caught: 0 }
            rates:
              N: 0.004 * N * (1 - N / 100)
            events:
              stocking: { at: [20, 10], set: { N: N + 50 } }
              harvest: { every: 365, from: 200, set: { N: 0.5 * N, caught: caught + 0.5 * N } }
            """).Run(4000);

        static double Grown(double from, double time) => 100 / (1 + (((100 / from) - 1) * Math.Exp(-0.004 * time)));
        var (stock, caught) = (Grown(Grown(Grown(20, 10) + 50, 10) + 50, 180), 0.0);
        for (var time = 200; time <= 4000; time += 365)
        {
            caught += stock / 2;
            stock = Grown(stock / 2, Math.Min(365, 4000 - time));
        }

        Assert.Equal(stock, end["N"], 1e-6);
        Assert.Equal(caught, end["caught"], 1e-6);
    }

    [Fact]
    public void A_map_has_every_bit_of_plain_arithmetic_even_where_it_is_chaotic()
    {
        var expected = 0.2;
        for (var step = 0; step < 500; step++)
        {
            expected = 3.9 * expected * (1 - expected);
        }

        var map = new Alone("""
            populations: [x]
            initial: { x: 0.2 }
            events: { step: { every: 1, set: { x: 3.9 * x * (1 - x) } } }
            """);
        Assert.Equal(expected, map.Run(500)["x"]);
    }

    [Theory]
    [InlineData(0, "")]
    [InlineData(1900, "")]
    [InlineData(-3, "")]
    [InlineData(0, "rates: { n: 0, y: -y }")]
    [InlineData(1900, "rates: { n: 0, y: -y }")]
    public void A_value_at_an_events_moment_is_the_one_after_it_however_the_time_rounds(double start, string rates)
    {
        var yaml = "initial: { n: 0, y: 1 }\nevents: { tick: { every: 0.1, set: { n: n + 1 } } }\n" + rates;
        var model = new Alone(yaml) { Start = start };
        double[] ticks = [.. Enumerable.Range(0, 71).Select(tick => (double)tick)];

        Assert.Equal(ticks, model.Series([.. ticks.Select(tick => tick / 10)]));
        Assert.Equal(3, model.Run(0.3)["n"]);
    }

    [Fact]
    public void Right_sides_see_the_state_before_and_events_of_one_moment_fire_in_the_files_order()
    {
        var end = new Alone("""
            initial: { a: 1, b: 2, c: 1, when: 0 }
            events:
              swap: { at: 0, set: { a: b, b: a } }
              double: { every: 0.1, from: 0.1, until: 0.3, set: { c: 2 * c } }
              add: { at: 0.3, set: { c: c + 1, when: t } }
              late: { at: 1.5, set: { c: 0 } }
            """).Run(1);

        Assert.Equal([2, 1, 9, 0.3], end.Values);
    }

    [Fact]
    public void An_indexed_event_fires_for_each_member_and_a_plain_one_sets_them_all_at_once()
    {
        var end = new Alone("""
            sets: { stage: [egg, larva, adult] }
            initial:
              N[s in stage]: 10 * s
              total: 0
            events:
              count[s in stage]: { at: 1, set: { total: total + s } }
              age:
                at: 2
                set:
                  N[egg]: 3 * N[adult]
                  N[s]: 0.5 * N[s - 1]
              move[s]:
                at: 2 + s
                set:
                  N[s]: N[s] - 1
                  N[s + 1]: N[s + 1] + 1
            """).Run(5);

        Assert.Equal([89, 5, 10, 6], end.Values);
    }

    [Theory]
    [InlineData("", 4)]
    [InlineData("rates: { N: -N }", 0.073262555554936715)]
    public void An_event_can_take_a_population_away_and_bring_it_back(string rates, double expected)
    {
        var model = new Alone($$"""
            populations: [N]
            initial: { N: 5 }
            events:
              cull: { at: 2, set: { N: N - 9 } }
              restock: { at: 6, set: { N: N + 4 } }
            {{rates}}
            """);

        Assert.Equal([0, 2], model.Run(5).Values);
        Assert.Equal(expected, model.Run(10)["N"], 1e-9);
        Assert.Equal(double.NaN, model.Run(10)["N lost"]);
    }
}
