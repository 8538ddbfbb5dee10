using CsCheck;
using EnsembleCluster.Equations;
using EnsembleCluster.Equations.Copies;
using EnsembleCluster.Studies.Tests.WithoutWeb;

namespace EnsembleCluster.Studies.Tests.Copies;

/// <summary>Models that move only by events, in lanes. A tighter precision takes the ordinary path.</summary>
public class EventCopyTests
{
    private const string Ordinary = "solver.precision=strict";

    private const string Head = """
        parameters: { k: 49 }
        sets: { patch: 3 }
        populations: [N, P]
        define:
          r: uniform(0.5, 2)
          all: N + sum(p in patch, P[p])
        initial:
          N: round(uniform(0, 9))
          P[p in patch]: p
          x: 0
        outputs: { mixed: x / 3 + all * (N > 2) }
        events:

        """;

    private static readonly string[] Events =
    [
        "birth: { rate: 'r * N * max(0, 1 - N / k)', set: { N: N + 1 } }",
        "death: { rate: 1.2 * N, set: { N: N - 1 } }",
        "fight: { rate: 0.05 * N * (N - 1) * (N > 1), set: { N: N - 2, x: t } }",
        "arrival: { rate: r, set: { N: N + 2 } }",
        "storm: { rate: 0.3, set: { N: 'floor(N * uniform(0, 1))', P: 0 } }",
        "'move[p in patch]': { rate: 'P[p]', set: { 'P[p + 1]': 'P[p + 1] + 1', 'P[p]': 'P[p] - 1' } }",
        "'seed[p in patch]': { rate: 'N / (1 + all)', set: { 'P[p]': 'P[p] + 1', x: 'x + uniform(-1, p)' } }",
        "census: { every: 0.1, from: 0.3, until: 7, set: { x: x + floor(N * k / k) } }",
        "swap: { every: r, set: { 'P[1]': N, N: 'P[1]' } }",
        "stock: { at: [10, 0, 2.5, 2.5, 5, -1], set: { 'P[p]': 2, 'P[2]': 'round(uniform(0, 4))', N: N + 3 } }",
        "thin: { every: 2.5, set: { N: floor(N / 2), x: x * t / 7 } }",
    ];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void Any_mixture_of_events_has_the_bits_of_the_ordinary_path_alone_together_and_recorded()
    {
        var mixtures = Gen.Shuffle(Events).Select(Gen.Int[1, 7], (all, count) => string.Join("\n  ", all[..count]));
        Gen.Select(mixtures, OneOf(0, 0.3, -2), OneOf(1, 0.5, 0.03)).ForAll(
            (events, start, window) =>
            {
                var yaml = $"{Head}  {events}";
                using var model = new LoneModel(yaml);
                string[] sets =
                    [$"start={start}", $"window={window}", "replicates=20", "sweep.grid.extinctionThreshold=[0.5, 1]"];
                string[] recorded = [.. sets, "record.series.every=2.5"];
                var (inLanes, ordinary) = (model.Run(recorded), model.Run([.. recorded, Ordinary]));
                var together = new double[]?[inLanes.Results.Length];
                long[] runs = [.. together.Select((_, run) => (long)run)];

                model.Open(sets).ComputeTogether(runs, together, [], Cancellation);

                Assert.All(new InLanes(yaml).Solve(CopiesOf(40, 10)), Assert.NotNull);
                Assert.Equal(ordinary.Results.Select(result => result.Values), together);
                Assert.Equal(inLanes.Results.Select(result => result.Values), together);
                Assert.Equal(ordinary.Csv("series"), inLanes.Csv("series"));
            },
            cases: 10);
    }

    [Fact]
    public void Powers_and_normal_draws_are_the_ordinary_paths_to_within_rounding()
    {
        const string Yaml = """
            populations: [N]
            initial: { N: 1, x: 0 }
            events:
              year: { every: 1, set: { N: 'lognormal(1, 0.3) * N / (1 + N)^0.8' } }
              knock: { rate: exp(-x^2), set: { x: 'normal(x / 2, 0.5)' } }
            """;
        using var model = new LoneModel(Yaml);

        var (found, plain) = (model.Run("replicates=20"), model.Run("replicates=20", Ordinary));

        Assert.All(new InLanes(Yaml).Solve(CopiesOf(20, 10)), Assert.NotNull);
        Assert.All(found.Rows("replicates").Zip(plain.Rows("replicates")), pair => Assert.All(
            pair.First.Text.Keys, column => Assert.Equal(pair.Second[column], pair.First[column], 1e-11)));
    }

    [Fact]
    public void Births_and_deaths_leave_none_as_the_closed_form_says()
    {
        const int Runs = 40_000;
        var ends = new InLanes("""
            populations: [N]
            initial: { N: 3 }
            events: { birth: { rate: N, set: { N: N + 1 } }, death: { rate: 0.8 * N, set: { N: N - 1 } } }
            """).Solve(CopiesOf(Runs, 6));

        foreach (var by in (double[])[0.5, 2, 6])
        {
            var growth = Math.Exp(0.2 * by);
            var chance = Math.Pow(0.8 * (growth - 1) / (growth - 0.8), 3);
            var share = ends.Count(end => end!.LossTimes[0] <= by) / (double)Runs;
            Assert.Equal(chance, share, 4 * Math.Sqrt(chance * (1 - chance) / Runs));
        }

        // The window is from 3 to 6, and a run's mean there has a standard deviation of under 11.
        var mean = 3 * (Math.Exp(1.2) - Math.Exp(0.6)) / 0.6;
        Assert.Equal(mean, ends.Average(end => end!.Means[0]), 4 * 11 / Math.Sqrt(Runs));
    }

    [Fact]
    public void Design_points_share_their_chance()
    {
        using var model = new LoneModel("""
            parameters: { b: 1 }
            populations: [N]
            initial: { N: 200, last: 0, drawn: 0 }
            events:
              birth: { rate: b * N, set: { N: N + 1 } }
              death: { rate: N, set: { N: N - 1 } }
              storm: { rate: 3, set: { last: t, drawn: 'drawn + uniform(0, 1)' } }
            """);
        var pairs = model.Run("duration=1", "replicates=100", "sweep.grid.model.parameters.b=[1, 1.02]")
            .Rows("replicates")
            .GroupBy(row => row["run"], (_, rows) => (Low: rows.First(), High: rows.Last()))
            .ToList();

        Assert.All(pairs, pair => Assert.Equal(pair.Low["last.final"], pair.High["last.final"], 1e-12));
        Assert.All(pairs, pair => Assert.Equal(pair.Low["drawn.final"], pair.High["drawn.final"]));

        // The variance of N is 400, so that of a difference between unrelated runs is 800.
        Assert.InRange(pairs.Average(pair => Math.Pow(pair.High["N.final"] - pair.Low["N.final"], 2)), 1, 80);
    }

    [Theory]
    [InlineData("a: { rate: 2, set: { N: N + 1 } }, b: { rate: 25.5 - N, set: { x: 1 } }", "event b is negative")]
    [InlineData("a: { rate: N, set: { x: 1 } }, b: { rate: r - 1, set: { x: 2 } }", "event b is negative")]
    [InlineData("a: { rate: 2, set: { N: N + 1 } }, b: { rate: 1 / (N - 26)^2, set: { x: 1 } }", "b is not finite")]
    [InlineData("a: { rate: 2, set: { N: N + 1 } }, b: { rate: sqrt(25 - N), set: { x: 1 } }", "b is not finite")]
    [InlineData("a: { rate: 1, set: { x: x + 1, N: -1 / (x - 9) } }", "sets N to a value that is not finite")]
    [InlineData("a: { at: 10, set: { x: 'if(r > 1, 1 / x, 1)' } }", "sets x to a value that is not finite")]
    [InlineData("a: { every: r - 1, set: { x: 1 } }", "must be above 0")]
    public void Just_the_runs_that_fail_on_the_ordinary_path_leave_their_lanes(string events, string cause)
    {
        var yaml = $$"""
            populations: [N]
            define: { r: 'uniform(0, 2)' }
            initial: { N: 6, x: 0 }
            events: { {{events}} }
            """;
        var plain = new LoneRun(yaml, 10);

        var ends = new InLanes(yaml).Solve(CopiesOf(50, 10));

        var failures = ends.Select((_, run) => Record.Exception(() => plain.Run(run))).ToList();
        Assert.Equal(failures.Select(failure => failure is null), ends.Select(end => end is not null));
        Assert.InRange(ends.Count(end => end is null), 5, 45);
        Assert.All(failures.OfType<Exception>(), one => Assert.Contains(cause, one.Message, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("rate: N^2, set: { N: 1.001 * N }", false)]
    [InlineData("rate: 1.01e4, set: { N: N + 1 }", false)]
    [InlineData("rate: 3e4 * (N > 0), set: { N: N + 1 }", true)]
    public void A_copy_leaves_at_the_limits_on_events_and_not_before(string one, bool stays)
    {
        var end = WithOnly(one).Solve(InLanes.CopyOf(0, stays ? 10 : 2_000));

        Assert.Equal(stays, end is not null);
        Assert.InRange(end?.Values[0] ?? 3e5, 297_000, 303_000);
    }

    [Theory]
    [InlineData("when: N > 3, set: { N: 1 }")]
    [InlineData("rate: t, set: { N: 1 }")]
    [InlineData("rate: 1, set: { N: poisson(N) }")]
    [InlineData("rate: 1, set: { N: (N + 1) % 0.1 }")]
    [InlineData("rate: 2^N >= 8, set: { N: N + 1 }")]
    public void What_lanes_could_get_wrong_takes_the_ordinary_path(string one) => Assert.Null(WithOnly(one).Solver);

    [Fact]
    public void A_wait_is_minus_the_logarithm_of_its_bits_and_its_choice_is_independent_of_it()
    {
        const int Draws = 400_000, Cells = 20;
        Gen.Select(Gen.ULong, Gen.Int[0, 63], Gen.Bool).ForAll((any, shift, isHigh) =>
        {
            var bits = isHigh ? ~(any >> shift) : any >> shift;
            LoneModel.Near(-Math.Log(((bits >> 12) + 0.5) / (1L << 52)), WaitDraws.Of(bits), 1e-9);
        });

        var counts = Enumerable.Range(0, Draws)
            .Select(number => WaitDraws.BitsAt(WaitDraws.CounterOf(1, number)))
            .CountBy(bits => ((int)(Cells * Math.Exp(-WaitDraws.Of(bits))), (int)(Cells * WaitDraws.ChoiceOf(bits))));

        // Chi-squared with 399 degrees of freedom has a standard deviation of 28.
        const double Expected = Draws / (Cells * Cells);
        Assert.InRange(counts.Sum(cell => Math.Pow(cell.Value - Expected, 2) / Expected), 399 - 112, 399 + 112);
    }

    private static InLanes WithOnly(string one) => new($"initial: {{ N: 1 }}\nevents: {{ e: {{ {one} }} }}");

    private static Gen<double> OneOf(params double[] values) =>
        Gen.Int[0, values.Length - 1].Select(place => values[place]);

    private static Copy[] CopiesOf(int count, double duration) =>
        [.. Enumerable.Range(0, count).Select(run => InLanes.CopyOf(run, duration))];
}
