using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Equations;
using EnsembleCluster.Equations.Copies;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Studies.Tests.WithoutWeb;
using MathNet.Numerics.Distributions;

namespace EnsembleCluster.Studies.Tests.Noise;

/// <summary>Noisy copies in lanes, against exact laws and against the ordinary way on the same paths.</summary>
public sealed class NoisyLaneTests
{
    private const string Population = "populations: [N]\ninitial: { N: 1 }\nrates:\n  N: ";
    private const string Plain = "initial: { X: 0.5 }\nrates:\n  X: ";

    private const string Community = """
        sets: { S: 3 }
        populations: [N]
        define:
          weather: white()
          own[i in S]: white()
          z: red(uniform(2, 5))
        initial: { N: 1, X: 0 }
        rates:
          N[i in S]: N[i] * (0.4 * i + 0.2 * z - sum(j in S, N[j]) / 3 - N[i] / 2 + 0.2 * weather + 0.3 * own[i])
          X: N[1] - X + 0.2 * X * weather
        outputs: { product: "X * N[2]", season: 4 + z + sin(t) }
        """;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(Population + "N * (1 - N) + 0.4 * N * white()", 30, 0)]
    [InlineData(Population + "N * (1 - N) + 0.1 * sqrt(N) * white()", 33.3, -7.77)]
    [InlineData(Population + "N * (exp(0.3 * red(2)) - N)", 21.7, 1990.1)]
    [InlineData(Population + "1e-5 * N * (1 - N) + 1e-3 * N * white()", 3e6, -1e6)]
    [InlineData(Population + "1e-5 * N * (1 + 0.2 * red(2e5) - N)", 3e6, 0)]
    [InlineData(Plain + "2 - X + 0.3 * sqrt(1 + X^2) * white()", 20, 0)]
    [InlineData(Plain + "3 + 2 * sin(9 * t) + 100 * exp(-((t - 17.77) / 0.01)^2) - X + 0.1 * white()", 20, 0)]
    [InlineData(Community, 12.4, 0.1)]
    public void ACopyFollowsThePathThatTheOrdinaryWayDoes(string yaml, double duration, double start)
    {
        var model = new LoneRun(yaml, duration) { Start = start };

        var ends = InLanes(model, 6);

        Assert.All(ends, (end, run) => IsAsTheOrdinaryWayHasIt(model, run, end!, 0.02));
    }

    [Theory]
    [InlineData(Population + "N + 0.3 * N * white()", 35)]
    [InlineData(Population + "N + 0.3 * N * white()", 90)]
    [InlineData(Population + "-N + 0.3 * N * white()", 100)]
    [InlineData(Population + "0.01 * N * white() - N * (1 + 0.01 * N / (1 + N))", 100)]
    public void ACopyThatOutgrowsFloatsGoesOnFromWhereItLeft(string yaml, double duration)
    {
        var model = new LoneRun(yaml + "\noutputs: { half: N / 2 }", duration) { Threshold = 1e-40 };

        var ends = InLanes(model, 4);

        Assert.All(ends, (end, run) =>
        {
            Assert.True(end!.Values[0] is 0 or > 1e13);
            IsAsTheOrdinaryWayHasIt(model, run, end, 0.03);
        });
    }

    [Fact]
    public void ACopyHasTheSameBitsAloneWatchedAndAtAnyWidth()
    {
        var model = new LoneRun(Community, 20.5) { Threshold = 0.02 };
        static double[] Numbers(CopyEnd? end) => Copies.InLanes.Numbers(end!);

        var together = InLanes(model, 150);

        Assert.InRange(together.Count(end => end!.LossTimes.All(double.IsNaN)), 1, 149);
        Assert.Equal(together.SelectMany(Numbers), InLanes(model, 150, vectorBytes: 16).SelectMany(Numbers));
        var solver = SolverOf(model);
        Assert.All(Enumerable.Range(60, 20), run =>
        {
            var sampler = new Sampler([3.3, 20.5], together[run]!.Values.Length);
            var end = solver.Solve(CopyOf(model, run) with { Observers = [sampler] }, Cancellation);
            Assert.Equal(Numbers(together[run]), Numbers(end));
            Assert.Equal(end!.Values, sampler.Samples[1]);
            Assert.Equal(model.Series(run, 3.3)[2][0], sampler.Samples[0][2], 0.02);
        });
    }

    // Gompertz growth is stationary with a logarithm of variance σ² / 2, however rare the population is.
    [Theory, InlineData(0, 0.5), InlineData(-60, 0.5), InlineData(0, 0.002)]
    public void ADeviationIsThatOfTheStationaryLaw(double level, double sigma)
    {
        var yaml = $"populations: [N]\ninitial:\n  N: exp({level})\nrates:\n  N: ";
        var model = new LoneRun(yaml + $"N * ({level} - log(N)) + {sigma} * N * white()", 2_000);

        var ends = InLanes(model, 64, findsDeviations: true);

        var variation = ends.Average(end => end!.Deviations[0] / end.Means[0]);
        Assert.Equal(1, variation / Math.Sqrt(Math.Exp(sigma * sigma / 2) - 1), 0.02);
    }

    // With so little noise N is e^rt, until it outgrows floats at t = 28 or is lost at t = 6.9.
    [Theory, InlineData(1, 29), InlineData(-1, 10)]
    public void ADeviationGoesOnAfterItsCopyLeavesOrIsLost(double rate, double duration)
    {
        var model = new LoneRun(Population + $"{rate} * N + 0.002 * N * white()", duration) { Threshold = 1e-3 };
        var (opening, last) = (duration / 2, rate < 0 ? Math.Log(1e3) : duration);
        double MeanOf(double power) =>
            (Math.Exp(power * rate * last) - Math.Exp(power * rate * opening)) / (power * rate * opening);

        var ends = InLanes(model, 32, findsDeviations: true);

        var deviation = Math.Sqrt(MeanOf(2) - (MeanOf(1) * MeanOf(1)));
        Assert.Equal(1, ends.Average(end => end!.Deviations[0]) / deviation, 0.02);
    }

    [Fact]
    public void FirstPassageCountsLossesBetweenSteps()
    {
        const double Sigma = 0.5, Drift = 0.3 - (Sigma * Sigma / 2), Depth = 0.1;
        var model = new LoneRun(Population + "0.3 * N + 0.5 * N * white()", 40) { Threshold = Math.Exp(-Depth) };
        static double LostBy(double time) =>
            Normal.CDF(0, Sigma * Math.Sqrt(time), -Depth - (Drift * time))
            + (Math.Exp(-2 * Drift * Depth / (Sigma * Sigma))
                * Normal.CDF(0, Sigma * Math.Sqrt(time), -Depth + (Drift * time)));

        Law.Follows(LostBy, InLanes(model, 10_000).Select(end => end!.LossTimes[0]), last: 40);
    }

    [Fact]
    public void DemographicNoiseEndsAsFellerFound()
    {
        var ends = InLanes(new(Population + "0.2 * N + sqrt(N) * white()", 10), 3_000);

        Law.Follows(time => Math.Exp(-0.4 / (1 - Math.Exp(-0.2 * time))), ends.Select(end => end!.LossTimes[0]), 10);
        Law.HasMean(Math.Exp(2), ends.Select(end => end!.Values[0]));
    }

    [Fact]
    public void ANoisyFlowKeepsItsTotalThroughALoss()
    {
        const string Yaml = """
            populations: [A, B]
            define:
              jolt: sqrt(A * B) * white()
            initial: { A: 0.3, B: 0.7 }
            rates: { A: jolt, B: -jolt }
            """;

        var ends = InLanes(new(Yaml, 40), 500);

        // Under Wright and Fisher's drift a type takes over with the chance of its share.
        Law.HasMean(0.3, ends.Select(end => double.IsNaN(end!.LossTimes[0]) ? 1.0 : 0));
        Assert.All(ends, end => Assert.Equal(1, end!.Values[0] + end.Values[1], 0.02));
    }

    [Fact]
    public void APopulationUnderAdditiveNoiseIsLostWhereItMeetsZero()
    {
        var times = InLanes(new(Population + "white()", 4), 1_000).Select(end => end!.LossTimes[0]);

        Law.Follows(time => 2 * Normal.CDF(0, Math.Sqrt(time), -1), times, last: 4);
    }

    [Fact]
    public void NoisyLogisticSettlesOnTheGammaLaw()
    {
        const double Shape = (2 / 0.49) - 1, Mean = 1 - (0.49 / 2);

        var ends = InLanes(new(Population + "N * (1 - N) + 0.7 * N * white()\noutputs: { square: N^2 }", 60), 10_000);

        Law.Follows(new Gamma(Shape, Shape / Mean).CumulativeDistribution, ends.Select(end => end!.Values[0]));
        Law.HasMean(Mean, ends.Select(end => end!.Means[0]));
        Law.HasMean(Mean, ends.Select(end => end!.Outputs[0]));
    }

    [Fact]
    public void TheRangeOfAWienerProcessIsFoundBetweenSteps()
    {
        var ends = InLanes(new(Plain + "white()", 2), 10_000);

        // Seen backwards from its end, the window is a Wiener process of length 1.
        static double Below(double height) => (2 * Normal.CDF(0, 1, height)) - 1;
        Law.Follows(Below, ends.Select(end => end!.Highest[0] - end.Values[0]));
        Law.Follows(Below, ends.Select(end => end!.Values[0] - end.Lowest[0]));
    }

    [Theory]
    [InlineData(Population + "N * (1 - N) + uniform(0, 0) * N * white()")]
    [InlineData(Population + "N * (1 - N) + 1e-7 * N * white()")]
    [InlineData(Plain + "-X + 1e-7 * red(1)")]
    [InlineData(Plain + "uniform(1e-50, 1e-49) * X + white()")]
    public void ACopyThatFloatsWouldSpoilIsTurnedAway(string yaml) => Assert.Null(InLanes(new(yaml, 10), 1)[0]);

    [Theory]
    [InlineData(Plain + "if(X > 0, 2, 0.5) * white()")]
    [InlineData(Plain + "1000 * (t % 10 < 0.001) + white()")]
    [InlineData("initial: { X: 0, clock: 0 }\nrates:\n  X: (clock > 3) + white()\n  clock: 2")]
    public void AModelWhoseSwitchesMustBeFoundOrHeldGetsNoLanes(string yaml) =>
        Assert.Null(NoisySolver.Of(new(new LoneRun(yaml, 1).Model, ModelInputs.WithoutWeb), new([])));

    private static void IsAsTheOrdinaryWayHasIt(LoneRun model, int run, CopyEnd end, double share)
    {
        var (opening, sums) = (model.Duration / 2, SumsOf(model));
        var window = new Window(sums, opening, model.Duration, end.Values.Length);
        var outputs = new OutputMeans(end.Outputs.Length, opening, model.Duration) { Cancellation = Cancellation };
        var fine = (model with { Precision = SolverPrecision.High }).Run(run, window, outputs);
        CopyEnd expected = new(fine.Values, fine.LossTimes, window.Means, window.Lowest, window.Highest, outputs.Means);

        Assert.All(Copies.InLanes.Numbers(expected).Zip(Copies.InLanes.Numbers(end)), pair =>
            Assert.Equal(pair.First, pair.Second, double.IsNaN(pair.First) ? 0 : share * Math.Abs(pair.First)));
    }

    // Each variable alone, and then all the populations together.
    private static int[][] SumsOf(LoneRun model)
    {
        var system = model.SystemOf(0);
        int[][] each = [.. Enumerable.Range(0, system.Noise!.Layout.Variables).Select(place => new[] { place })];
        return system.PopulationCount > 1 ? [.. each, [.. Enumerable.Range(0, system.PopulationCount)]] : each;
    }

    private static NoisySolver SolverOf(LoneRun model, int? vectorBytes = null, bool findsDeviations = false) =>
        NoisySolver.Of(
            new(model.Model, ModelInputs.WithoutWeb),
            new(SumsOf(model)) { FindsDeviations = findsDeviations },
            vectorBytes)!;

    private static Copy CopyOf(LoneRun model, int run)
    {
        var copy = Copies.InLanes.CopyOf(run, model.Duration, model.Threshold);
        return copy with { Inputs = copy.Inputs with { StartTime = model.Start } };
    }

    private static CopyEnd?[] InLanes(LoneRun model, int count, int? vectorBytes = null, bool findsDeviations = false)
    {
        Copy[] copies = [.. Enumerable.Range(0, count).Select(run => CopyOf(model, run))];
        var ends = SolverOf(model, vectorBytes, findsDeviations).Solve(copies, Cancellation).ToDictionary();
        return [.. Enumerable.Range(0, count).Select(ends.GetValueOrDefault)];
    }

    private sealed class Window(int[][] sums, double opening, double duration, int slots)
        : WindowQuadrature(opening, duration)
    {
        private readonly double[] values = new double[slots];

        public double[] Means { get; } = new double[sums.Length];

        public double[] Lowest { get; } = [.. sums.Select(_ => double.PositiveInfinity)];

        public double[] Highest { get; } = [.. sums.Select(_ => double.NegativeInfinity)];

        protected override void Add(IStep step, double share, double weight)
        {
            step.Read(share, values);
            foreach (var (sum, places) in sums.Index())
            {
                var total = places.Sum(place => values[place]);
                Means[sum] += total * weight / Length;
                (Lowest[sum], Highest[sum]) = (Math.Min(Lowest[sum], total), Math.Max(Highest[sum], total));
                if (share == 0)
                {
                    (Lowest[sum], Highest[sum]) = step.Widen(places, Lowest[sum], Highest[sum]);
                }
            }
        }
    }
}
