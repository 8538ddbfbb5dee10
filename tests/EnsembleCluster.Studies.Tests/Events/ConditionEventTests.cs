namespace EnsembleCluster.Studies.Tests.Events;

public class ConditionEventTests
{
    [Theory]
    [InlineData("populations: [N]", "N > 30")]
    [InlineData("populations: [N]", "30 <= N")]
    [InlineData("", "N > 30")]
    [InlineData("", "floor(N / 30)")]
    [InlineData("populations: [N]", "(log(N) > log(30)) * (t > 0)")]
    public void Spraying_at_a_threshold_comes_at_the_times_of_the_closed_form(string populations, string condition)
    {
        var end = new Alone($$"""
            {{populations}}
            initial: { N: 3, sprays: 0, last: 0 }
            rates:
              N: 0.5 * N * (1 - N / 50)
            events:
              spraying:
                when: {{condition}}
                set: { N: 0.1 * N, sprays: sprays + 1, last: t }
            """).Run(100);

        var period = Math.Log(30.0 / 20 / (3.0 / 47)) / 0.5;
        Assert.Equal(Math.Floor(100 / period), end["sprays"]);
        Assert.Equal(end["sprays"] * period, end["last"], 2e-6);
    }

    [Fact]
    public void A_condition_that_stays_true_fires_once_and_one_that_is_true_briefly_is_not_missed()
    {
        var end = new Alone("""
            initial: { x: 0, v: 1, rises: 0, peaks: 0, windows: 0, early: 0 }
            rates: { x: v, v: -x }
            events:
              rise: { when: x > 0.5, set: { rises: rises + 1 } }
              peak: { when: x > 0.9999, set: { peaks: peaks + 1 } }
              window: { when: abs(t % 10 - 3) < 1e-6, set: { windows: windows + 1 } }
              already: { when: t < 50, set: { early: 1 } }
            """).Run(100);

        Assert.Equal([16, 16, 10, 0], new[] { end["rises"], end["peaks"], end["windows"], end["early"] });
    }

    [Fact]
    public void A_ball_bounces_as_the_closed_form_says()
    {
        var end = new Alone("""
            initial: { height: 5, speed: 0, last: 0 }
            rates: { height: speed, speed: -10 }
            events:
              bounce: { when: height < 0, set: { speed: -0.5 * speed, last: t } }
            """).Run(2.8);

        Assert.Equal(1 + 1 + 0.5 + 0.25, end["last"], 1e-7);
    }

    [Theory]
    [InlineData("t >= 25", "")]
    [InlineData("t > 25", "")]
    [InlineData("t >= 25", "rates: { n: 0 }")]
    public void A_condition_on_time_has_fired_by_the_value_at_that_time(string condition, string rates)
    {
        var model = new Alone($$"""
            initial: { n: 0 }
            events: { e: { when: {{condition}}, set: { n: n + 1 } } }
            {{rates}}
            """);

        Assert.Equal([0, 0, 1, 1], model.Series(24, 24.999999, 25, 50));
        Assert.Equal(1, model.Run(25)["n"]);
    }

    [Fact]
    public void One_event_sets_another_off_and_a_loss_is_seen_at_its_moment()
    {
        var end = new Alone("""
            populations: [N, Q]
            initial: { N: 1, Q: 3, gone: 0, quota: 0, open: 0, seen: 0 }
            rates: { N: -N, Q: -1 }
            events:
              notice: { when: open == 1, set: { seen: t } }
              loss: { when: N == 0, set: { gone: t, open: 1 } }
              collapse: { when: Q == 0, set: { quota: t } }
            """).Run(100);

        Assert.Equal(Math.Log(1e30), end["gone"], 1e-6);
        Assert.Equal(end["gone"], end["seen"]);
        Assert.Equal(3, end["quota"], 1e-6);
    }

    [Fact]
    public void A_count_on_the_very_threshold_is_read_exactly_by_a_rate()
    {
        var end = new Alone("""
            populations: [N]
            initial: { N: 9, x: 0, y: 0 }
            rates: { x: N >= 10, y: N > 10 }
            events: { birth: { at: 2, set: { N: N + 1 } } }
            """).Run(5);

        Assert.Equal(3, end["x"], 1e-9);
        Assert.Equal(0, end["y"]);
    }
}
