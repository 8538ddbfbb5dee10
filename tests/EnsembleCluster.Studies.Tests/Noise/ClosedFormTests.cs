using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Studies.Tests.WithoutWeb;
using MathNet.Numerics.Distributions;

namespace EnsembleCluster.Studies.Tests.Noise;

public sealed class ClosedFormTests
{
    [Theory]
    [InlineData("populations: [N]")]
    [InlineData("")]
    public void GeometricBrownianMotionIsLognormal(string populations)
    {
        var model = new LoneRun($"{populations}\ninitial: {{ N: 2 }}\nrates:\n  N: 0.1 * N + 0.8 * N * white()", 3);

        var logs = model.Ends(600).Select(end => Math.Log(end));

        Law.Follows(new Normal(Math.Log(2) + ((0.1 - 0.32) * 3), 0.8 * Math.Sqrt(3)).CumulativeDistribution, logs);
    }

    [Fact]
    public void FirstPassageCountsLossesBetweenSteps()
    {
        // The threshold is nearer than the deviation of one step.
        const double Sigma = 0.5, Drift = 0.3 - (Sigma * Sigma / 2), Depth = 0.1;
        var model = new LoneRun("populations: [N]\ninitial: { N: 1 }\nrates:\n  N: 0.3 * N + 0.5 * N * white()", 40)
        {
            Threshold = Math.Exp(-Depth),
        };

        static double LostBy(double time) =>
            Normal.CDF(0, Sigma * Math.Sqrt(time), -Depth - (Drift * time))
            + (Math.Exp(-2 * Drift * Depth / (Sigma * Sigma))
                * Normal.CDF(0, Sigma * Math.Sqrt(time), -Depth + (Drift * time)));

        Law.Follows(LostBy, model.Runs(2_000).Select(end => end.LossTimes[0]), last: 40);
    }

    [Fact]
    public void NoisyLogisticSettlesOnTheGammaLaw()
    {
        const string Yaml = "populations: [N]\ninitial: { N: 80 }\nrates:\n  N: N * (1 - N / 100) + 0.7 * N * white()";
        double[] times = [.. Enumerable.Range(1, 1_500).Select(sample => 6.1 * sample)];

        var sizes = new LoneRun(Yaml, times[^1]).Series(0, times)[0];

        const double Shape = (2 / 0.49) - 1, Mean = 100 * (1 - (0.49 / 2));
        Law.Follows(new Gamma(Shape, Shape / Mean).CumulativeDistribution, sizes);
        Law.HasMean(Mean, sizes);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1234.567)]
    public void RedNoiseIsStationaryFromTheStartWithItsCorrelation(double start)
    {
        var model = new LoneRun("define: { z: red(2) }\ninitial: { X: z }\nrates: { X: z }", 3) { Start = start };

        double[][][] runs = [.. Enumerable.Range(0, 500).Select(run => model.Series(run, 0, 0.7, 3))];

        Assert.All(runs, run => Assert.Equal(run[1][0], run[0][0]));
        Law.Follows(new Normal().CumulativeDistribution, runs.Select(run => run[1][0]));
        Law.Follows(new Normal().CumulativeDistribution, runs.Select(run => run[1][2]));
        Law.HasMean(Math.Exp(-0.7 / 2), runs.Select(run => run[1][0] * run[1][1]));
        Law.HasMean(Math.Exp(-2.3 / 2), runs.Select(run => run[1][1] * run[1][2]));
        Law.HasMean(8 * (1.5 - 1 + Math.Exp(-1.5)), runs.Select(run => Math.Pow(run[0][2] - run[0][0], 2)));
    }

    [Fact]
    public void MeansOfCurvedOutputsOfRedNoiseAreUnbiased()
    {
        const string Yaml = """
            define: { z: red(0.5) }
            initial: { X: 0 }
            rates: { X: 0 }
            outputs: { level: z, square: z^2, factor: exp(z), above: z > 1 }
            """;

        double[][] means = [.. Enumerable.Range(0, 40).Select(new LoneRun(Yaml, 1_000).Outputs)];

        double[] expected = [0, 1, Math.Exp(0.5), Normal.CDF(0, 1, -1)];
        Assert.All(expected, (mean, output) => Law.HasMean(mean, means.Select(run => run[output])));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-3)]
    public void AFaintNoiseHasTheRightVarianceToo(double sigma)
    {
        var yaml = $"initial: {{ X: 1 }}\nrates:\n  X: 3 * (1 - X) + {sigma} * white()\noutputs: {{ v: (X - 1)^2 }}";

        var variances = Enumerable.Range(0, 20).Select(run => new LoneRun(yaml, 500).Outputs(run)[0]);

        Law.HasMean(sigma * sigma / 6, variances);
    }

    [Fact]
    public void DemographicNoiseEndsAsFellerFound()
    {
        var model = new LoneRun(
            "populations: [N]\ninitial: { N: 3 }\nrates:\n  N: 0.2 * N + sqrt(2 * N) * white()", 10);

        var ends = model.Runs(400);

        Law.Follows(time => Math.Exp(-3 * 0.2 / (1 - Math.Exp(-0.2 * time))), ends.Select(end => end.LossTimes[0]), 10);
        Law.HasMean(3 * Math.Exp(2), ends.Select(end => end.Values[0]));
    }

    [Fact]
    public void ImmigrantsBringAPopulationUpFromDepthsThatTheClockCannotResolve()
    {
        // The stationary law is gamma with the shape 1.2, so dips below 1e-8 are common and those to 1e-30 are not.
        const string Yaml = "populations: [N]\ninitial: { N: 1 }\nrates:\n  N: 0.6 - N + sqrt(N) * white()";
        double[] times = [.. Enumerable.Range(1, 300).Select(sample => 4.0 * sample)];

        var sizes = new LoneRun(Yaml, times[^1]).Series(0, times)[0];

        Law.Follows(new Gamma(1.2, 2).CumulativeDistribution, sizes);
    }

    [Fact]
    public void AFixedQuotaTakesAPopulationToZeroOnTime()
    {
        var model = new LoneRun("populations: [N]\ninitial: { N: 1 }\nrates:\n  N: 1e-6 * N * red(1) - 0.3", 10);

        Assert.Equal(1 / 0.3, model.Run().LossTimes[0], 1e-4);
    }

    [Fact]
    public void APopulationUnderAdditiveNoiseIsLostWhereItMeetsZero()
    {
        var model = new LoneRun("populations: [N]\ninitial: { N: 1 }\nrates:\n  N: white()", 4);

        var times = model.Runs(200).Select(end => end.LossTimes[0]);

        Law.Follows(time => 2 * Normal.CDF(0, Math.Sqrt(time), -1), times, last: 4);
    }

    [Fact]
    public void SharedOwnAndMixedNoiseHaveTheirCovariancesAndItosDrift()
    {
        const string Yaml = """
            sets: { S: 3 }
            populations: [N, P]
            define:
              weather: white()
              own[i in S]: white()
              L[i in S, j in S]: if(j <= i, 0.4, 0)
            initial: { N: 1, P: 1 }
            rates:
              N[i in S]: N[i] * (sqrt(0.3) * weather + sqrt(0.7) * own[i])
              P[i in S]: P[i] * (sum(j in S, L[i,j] * own[j]) + 0.4 * own[i] - 0.5 * white())
            """;
        double[] variances = [1, 1, 1, 0.64 + 0.25, 0.8 + 0.25, 0.96 + 0.25];

        double[][] moves = [.. new LoneRun(Yaml, 1).Runs(800).Select(end =>
            variances.Select((variance, place) => Math.Log(end.Values[place]) + (variance / 2)).ToArray())];

        void Covary(int one, int other, double expected) => Law.HasMean(expected, moves.Select(x => x[one] * x[other]));
        Assert.All(variances, (_, place) => Law.HasMean(0, moves.Select(run => run[place])));
        Assert.All(variances, (variance, place) => Covary(place, place, variance));
        Covary(0, 2, 0.3);
        Covary(3, 4, 0.32);
        Covary(0, 3, Math.Sqrt(0.7) * 0.8);
        Covary(2, 3, 0);
    }

    [Fact]
    public void NoiseThatSwitchesWithTheStateAddsNoDrift()
    {
        // Itô's integral has the mean 0 whatever it integrates. Stratonovich's would be pushed to the noisier side.
        var model = new LoneRun("initial: { X: 0 }\nrates:\n  X: if(X > 0, 2, 0.5) * white()", 1);

        Law.HasMean(0, model.Ends(500));
    }

    [Fact]
    public void TheHighestPointOfAWienerProcessIsFoundBetweenSteps()
    {
        var model = new LoneRun("initial: { X: 0 }\nrates: { X: white() }", 1);
        Peak[] peaks = [.. Enumerable.Range(0, 300).Select(_ => new Peak())];

        foreach (var (run, peak) in peaks.Index())
        {
            model.Run(run, peak);
        }

        Law.Follows(height => (2 * Normal.CDF(0, 1, height)) - 1, peaks.Select(peak => peak.Highest));
        Assert.All(Enumerable.Range(0, 10), run =>
        {
            var finer = new Peak();
            (model with { Precision = Ecology.Dynamics.SolverPrecision.Strict }).Run(run, finer);
            Assert.Equal(finer.Highest, peaks[run].Highest, 0.005);
        });
    }

    private sealed class Peak : IObserver
    {
        public double Highest { get; private set; }

        public void Observe(IStep step) => Highest = step.Widen([0], double.NegativeInfinity, Highest).Highest;
    }
}
