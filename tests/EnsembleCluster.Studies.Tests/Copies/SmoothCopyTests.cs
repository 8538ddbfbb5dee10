using EnsembleCluster.Equations.Copies;
using EnsembleCluster.Numerics.Solving;
using static EnsembleCluster.Studies.Tests.Copies.InLanes;
using static EnsembleCluster.Studies.Tests.WithoutWeb.LoneModel;

namespace EnsembleCluster.Studies.Tests.Copies;

/// <summary>Differential equations in lanes, against closed forms, at the loosest tolerance in use.</summary>
public class SmoothCopyTests
{
    private const double Loosest = 1e-5;

    [Fact]
    public void A_copy_has_the_same_bits_alone_in_any_batch_and_when_watched()
    {
        // Some lose a population, some are stiff, and some can't start.
        var lanes = new InLanes("""
            populations: [N, P]
            define:
              K: uniform(0.5, 8)
              speed: if(uniform(0, 1) < 0.1, 1e6, 1)
            initial: { N: 1, P: 0.5, felt: "sqrt(uniform(-0.05, 1))" }
            rates:
              N: N * (1 - N / K) - P * N / (1 + N)
              P: P * (0.5 * N / (1 + N) - 0.25)
              felt: speed * (N - felt)
            outputs: { eaten: P * N / (1 + N) }
            """);
        Copy[] copies = [.. Enumerable.Range(0, 150).Select(run => CopyOf(run, 50 + (7 * run), threshold: 0.01))];
        Copy Watched(Copy copy) => copy with { Observers = [new Sampler([1, copy.Duration - 1], 3)] };
        double[]?[] Bits(IEnumerable<CopyEnd?> ends) => [.. ends.Select(end => end is null ? null : Numbers(end))];

        var ends = lanes.Solve(copies);
        Copy[] reversed = [.. copies.Select((copy, run) => run % 3 == 0 ? Watched(copy) : copy).Reverse()];

        Assert.InRange(ends.Count(end => end is null), 10, 40);
        Assert.InRange(ends.Count(end => end?.Values[1] == 0), 20, 120);
        Assert.Equal(Bits(ends), Bits(copies.Select(lanes.Solve)));
        Assert.Equal(Bits(ends), Bits(lanes.Solve(reversed).Reverse()));
    }

    [Fact]
    public void A_neutral_cycle_keeps_its_size_and_its_phase_for_thousands_of_turns()
    {
        var end = Solve("{initial: {x: 0, v: 1}, rates: {x: v, v: -x}}", 20_000);

        Assert.Equal(Math.Sin(20_000), end.Values[0], 1e-6);
        Assert.Equal(1, end.Highest[0], 1e-6);
    }

    [Theory, InlineData(0.002), InlineData(0), InlineData(-0.002)]
    public void An_oscillation_far_below_the_tolerance_grows_or_fades_at_its_own_rate(double rate)
    {
        var end = Solve(
            "{initial: {x: 1 + 1e-10, y: 1}, "
            + $"rates: {{x: {rate} * (x - 1) - (y - 1), y: x - 1 + {rate} * (y - 1)}}}}",
            2_000);

        Near(1e-10 * Math.Exp(2_000 * rate), double.Hypot(end.Values[0] - 1, end.Values[1] - 1), 0.1);
    }

    [Theory]
    [InlineData("exp(-((t - 617) / 0.01)^2)", 0.01 * 1.772453850905516)]
    [InlineData("1 / (1 + ((t - 617) / 1e-4)^2)", 1e-4 * Math.PI)]
    [InlineData("exp(-((clock - 617) / 0.01)^2)", 0.01 * 1.772453850905516)]
    [InlineData("sin(8 * pi * t)^2", 500)]

    // A thousand times the scaled Bessel function of order 0 at 1,000.
    [InlineData("exp(1000 * (cos(2 * pi * (t - 17) / 250) - 1))", 12.617240455891257)]
    public void No_pulse_or_wave_is_stepped_over_in_a_rate_or_an_output(string term, double area)
    {
        var ofRate = Solve($"{{initial: {{sum: 1, clock: 0}}, rates: {{sum: '{term}', clock: 1}}}}", 1_000);
        var ofOutput = new InLanes($"{{initial: {{clock: 0}}, rates: {{clock: 1}}, outputs: {{term: '{term}'}}}}")
            .Solve(CopyOf(0, 1_000) with { Opening = 0, Tolerance = Loosest })!;

        Near(area, ofRate.Values[0] - 1, 1e-4);
        Near(area, 1_000 * ofOutput.Outputs[0], 1e-5);
    }

    [Theory]
    [InlineData("-0.5 * N", 1e-30, 2 * 69.07755278982137)]
    [InlineData("-0.5 * N", 0.25, 2 * 1.3862943611198906)]
    [InlineData("-0.01", 1e-30, 100)]
    [InlineData("-N * t", 0.5, 1.1774100225154747)]
    public void Twins_are_lost_when_they_reach_the_threshold_and_stay_so(string rate, double threshold, double time)
    {
        var twins = rate.Replace("N", "twin", StringComparison.Ordinal);
        var end = new InLanes(
            $"{{populations: [N, twin], initial: {{N: 1, twin: 1}}, rates: {{N: {rate}, twin: {twins}}}}}")
            .Solve(CopyOf(0, 150, threshold) with { Tolerance = Loosest })!;

        Assert.All(end.LossTimes, found => Near(time, found, 1e-6));
        Assert.Equal([0, 0, 0, 0], [.. end.Values, .. end.Lowest]);
    }

    [Fact]
    public void A_dip_to_the_threshold_between_two_steps_is_never_missed()
    {
        // N is 1 + (t - 41.3)², which a step of any length follows exactly.
        var lanes = new InLanes("{populations: N, initial: {N: 1 + 41.3^2}, rates: {N: 2 * (t - 41.3)}}");

        Assert.Null(lanes.Solve(CopyOf(0, 60, threshold: 1 + 1e-9)));
        Assert.Equal(1, lanes.Solve(CopyOf(0, 60, threshold: 0.5))!.Lowest[0], 1e-10);
    }

    [Fact]
    public void A_rare_prey_is_still_eaten_under_ivlevs_response()
    {
        var end = Solve("{populations: N, initial: {N: 1e-20}, rates: {N: -(1 - exp(-2 * N))}}", 5);

        Near(1e-20 * Math.Exp(-10), end.Values[0], 1e-7);
    }

    [Fact]
    public void A_nutrient_is_not_carried_over_the_pole_of_its_uptake()
    {
        var end = new InLanes("{initial: {R: 1}, rates: {R: 0.5 - R / (1e-12 + R)}}")
            .Solve(CopyOf(0, 10) with { Tolerance = Loosest });

        // At rest it is very stiff, so to leave is the only right answer.
        Assert.Null(end);
    }

    [Theory]
    [InlineData("rates: {N: 'if(N > 2, -1, 1)'}")]
    [InlineData("rates: {N: 'floor(t)'}")]
    [InlineData("rates: {N: 'max(0, sin(t))'}")]
    [InlineData("rates: {N: 't % 2'}")]
    [InlineData("rates: {N: 1}, outputs: {high: N > 2}")]
    [InlineData("rates: {N: 1}, outputs: {gap: abs(N - 2)}")]
    public void A_model_with_a_switch_takes_the_ordinary_path(string lines) =>
        Assert.Null(new InLanes($"{{populations: N, initial: {{N: 1}}, {lines}}}").Solver);

    private static CopyEnd Solve(string model, double duration) =>
        new InLanes(model).Solve(CopyOf(0, duration) with { Tolerance = Loosest })
        ?? throw new InvalidOperationException("It left its lane.");
}
