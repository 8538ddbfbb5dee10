using static EnsembleCluster.Studies.Tests.WithoutWeb.LoneModel;

namespace EnsembleCluster.Studies.Tests.WithoutWeb;

/// <summary>Means and ranges over the closing window, against closed forms.</summary>
public class WindowTests
{
    [Fact]
    public void A_wave_about_any_level_has_its_peaks_and_its_mean_at_any_phase()
    {
        var random = new Random(5);
        using var study = new LoneModel("""
            parameters: { w: 1, level: 0, phase: 0 }
            initial:
              x: level + sin(phase)
              v: w * cos(phase)
            rates:
              x: v
              v: -w^2 * (x - level)
            """);
        for (var trial = 0; trial < 30; trial++)
        {
            double Between(double low, double high) => low + ((high - low) * random.NextDouble());
            var (w, level, phase) = (Between(2, 10), Between(-4, 2), Between(0, 6));
            var precision = ((string[])["standard", "high", "strict"])[trial % 3];
            var parameters = $"model.parameters={{w: {w}, level: {level}, phase: {phase}}}";
            var row = study.Run(parameters, "window=0.4", $"solver.precision={precision}").Rows("replicates")[0];
            var area = (Math.Cos((6 * w) + phase) - Math.Cos((10 * w) + phase)) / w;

            Assert.Equal(level - 1, row["x.min"], 1e-6);
            Assert.Equal(level + 1, row["x.max"], 1e-6);
            Assert.Equal(level + Math.Sin((10 * w) + phase), row["x.final"], 1e-7);
            Assert.Equal(level + (area / 4), row["x.mean"], 1e-6);
        }
    }

    [Theory, InlineData(-6), InlineData(20)]
    public void A_population_that_changes_by_many_powers_of_ten_has_its_mean(double rate)
    {
        var row = Row($"{{populations: N, initial: {{N: 1}}, rates: {{N: {rate} * N}}}}", "window=1");

        Near((Math.Exp(10 * rate) - 1) / (10 * rate), row["N.mean"], 1e-7);
        Near(Math.Min(1, Math.Exp(10 * rate)), row["N.min"], 1e-9);
    }

    [Fact]
    public void A_population_counts_as_0_from_its_loss_which_is_timed_on_the_models_clock()
    {
        var row = Row(
            "{populations: N, initial: {N: 100}, rates: {N: -0.5 * N}, outputs: {absent: N == 0}}",
            "start=1900",
            "window=1",
            "extinctionThreshold=10");

        var lifetime = 2 * Math.Log(10);
        Assert.Equal(1900 + lifetime, row["N.extinctionTime"], 1e-8);
        Assert.Equal(lifetime, row["N.lifetime"], 1e-8);
        Near((100 - 10) / 0.5 / 10, row["N.mean"], 1e-7);
        Near(1 - (lifetime / 10), row["absent"], 1e-7);
        Assert.Equal([1, 0, 0, 100], [row["N.lost"], row["N.final"], row["N.min"], Math.Round(row["N.max"], 9)]);
    }

    [Fact]
    public void A_survivor_has_no_time_of_extinction_and_lives_for_the_whole_run()
    {
        var row = Row("{populations: N, initial: {N: 1}, rates: {N: N * (1 - N / 5)}}");

        Assert.Equal([double.NaN, 0, 10], [row["N.extinctionTime"], row["N.lost"], row["N.lifetime"]]);
    }

    [Theory]
    [InlineData(0, 10, "1")]
    [InlineData(1900, 1, "0.1")]
    [InlineData(-0.7, 3, "0.3")]
    public void The_window_has_the_values_after_an_event_at_either_end(double start, double duration, string every)
    {
        // Each counts the events, and is 7, 8 and 9 in turn through the window.
        var row = Row(
            $$"""
            initial: { up: 0, down: 0, carried: 0 }
            rates: { carried: 0 * t }
            events:
              tick: { every: {{every}}, set: { up: up + 1, down: down - 1, carried: carried + 1 } }
            """,
            $"start={start}",
            $"duration={duration}",
            "window=0.3");

        Assert.Equal([7, 10, 10], [row["up.min"], row["up.max"], row["up.final"]]);
        Assert.Equal([-10, -7], [row["down.min"], row["down.max"]]);
        Assert.Equal([7, 10], [row["carried.min"], row["carried.max"]]);
        Near(8, row["up.mean"], 1e-10);
        Near(-8, row["down.mean"], 1e-10);
    }

    [Fact]
    public void A_sawtooth_reaches_its_values_before_and_after_each_jump()
    {
        var row = Row(
            """
            populations: [N]
            initial: { N: 1 }
            rates: { N: log(2) * N }
            events:
              cull: { every: 1, set: { N: N / 2 } }
            """,
            "window=0.5");

        Near(1, row["N.min"], 1e-9);
        Near(2, row["N.max"], 1e-9);
        Near(1, row["N.final"], 1e-9);
        Near(1 / Math.Log(2), row["N.mean"], 1e-8);
    }

    [Fact]
    public void The_logistic_map_takes_the_values_of_its_cycle_and_no_others()
    {
        using var study = new LoneModel("""
            parameters: { r: 3 }
            initial: { x: 0.3 }
            events:
              generation: { every: 1, set: { x: r * x * (1 - x) } }
            """);
        var run = study.Run("duration=1000", "sweep.grid.model.parameters.r=[2.5, 3.2, 3.5, 3.83]");
        var groups = run.Summary["groups"]!;
        double[] Taken(int group) => [.. groups[group]!["states"]![0]!["turns"]!.AsArray().GetValues<double>().Order()];

        const double R = 3.2;
        var root = Math.Sqrt((R - 3) * (R + 1));
        Assert.Equal([0.6], Taken(0));
        Assert.Equal([Math.Round((R + 1 - root) / (2 * R), 5), Math.Round((R + 1 + root) / (2 * R), 5)], Taken(1));
        Assert.Equal([4, 3], [Taken(2).Length, Taken(3).Length]);
    }
}
