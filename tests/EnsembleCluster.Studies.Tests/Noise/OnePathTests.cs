using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Equations.Compiling;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Numerics.Solving.Lanes;
using EnsembleCluster.Numerics.Solving.Noise;
using EnsembleCluster.Studies.Tests.WithoutWeb;
using MathNet.Numerics.Distributions;

namespace EnsembleCluster.Studies.Tests.Noise;

/// <summary>What holds on each path. A state W adds up the white noise, for exact solutions to use.</summary>
public sealed class OnePathTests
{
    private const string Wiener = "define: { w: white() }\n";

    [Theory]
    [InlineData(null)]
    [InlineData(3000.0)]
    public void APathHasItsCovariancesOnBothSidesOfZeroAndAcrossAnchors(double? tau)
    {
        double[] times = [-5000, -2048, -1000.3, 0.7, 1024, 1500, 2048, 4096, 9000.1];
        using var arena = new Arena();
        NoiseSource[] sources = [.. Enumerable.Range(0, 4_000).Select(key => new NoiseSource(0, (ulong)key, tau))];
        var path = new NoisePath(sources, arena);
        var values = Array.ConvertAll(times, time => path.At(time).ToArray());

        double Covariance(double early, double late) => tau is { } time ? Math.Exp(-(late - early) / time)
            : early * late < 0 ? 0
            : Math.Min(Math.Abs(early), Math.Abs(late));
        for (var late = 0; late < times.Length; late++)
        {
            foreach (var early in (int[])[Math.Max(late - 1, 0), late])
            {
                Law.HasMean(Covariance(times[early], times[late]), values[early].Zip(values[late], (x, y) => x * y));
            }
        }
    }

    [Fact]
    public void APathIsTheSameInWhateverOrderItIsRead()
    {
        NoiseSource[] sources = [new(0, 1, null), new(1, 2, 0.3), new(2, 3, double.PositiveInfinity)];
        using var arena = new Arena();
        var (random, used) = (RandomSource.For(1, "times"), new NoisePath([.. sources, .. sources], arena));

        for (var read = 0; read < 500; read++)
        {
            var clock = Math.ScaleB(Math.Round(random.NextNormal(), read % 12), random.NextIndex(200) - 150);
            using var own = new Arena();
            Assert.Equal(new NoisePath(sources, own).At(clock), used.At(clock)[..3]);
            Assert.Equal(used.At(0)[2], used.At(clock)[2], 1e-12);
        }
    }

    [Fact]
    public void ThePathDependsOnNeitherTheDurationNorTheStartNorOtherLines()
    {
        var model = new LoneRun(Wiener + "initial: { W: 0 }\nrates: { W: w }", 10) { Start = -3 };
        var other = new LoneRun(
            "define: { v: white(), w: white() }\ninitial: { W: 0, V: 0 }\nrates: { W: w, V: v }", 777)
        {
            Start = 0.1,
        };

        double[] one = model.Series(0, 3.1, 5.3, 10)[0], two = other.Series(0, 2.2, 6.9)[0];

        Assert.Equal(one[1] - one[0], two[0], 1e-6);
        Assert.Equal(one[2] - one[0], two[1], 1e-6);
    }

    [Fact]
    public void SamplesInsideAStepHaveTheirFullVarianceAndChangeNothing()
    {
        var model = new LoneRun("initial: { W: 0 }\nrates: { W: white() }", 10_000);
        double[] times = [.. Enumerable.Range(0, 2_000).Select(sample => 0.01 * sample)];

        var values = model.Series(0, times)[0];

        Law.Follows(new Normal(0, 0.1).CumulativeDistribution, values.Zip(values[1..], (early, late) => late - early));
        Assert.Equal(model.Run().Values, model.Run(0, new Sampler(times, 2)).Values);
    }

    // Each has an exact solution in W: the second and third only with Itô's correction for noise that feeds back.
    [Theory]
    [InlineData("X: 0.3 * X + 0.5 * X * w", 1, "exp")]
    [InlineData("X: X / 2 + sqrt(1 + X^2) * w", 0, "sinh")]
    [InlineData("X: 2 * W * w", 0, "square")]
    public void FinerStepsCloseInOnTheExactSolution(string rate, double start, string solution)
    {
        var model = new LoneRun(Wiener + $"initial: {{ X: {start}, W: 0 }}\nrates:\n  {rate}\n  W: w", 30);
        double Exact(double wiener) => solution switch
        {
            "exp" => Math.Exp(((0.3 - 0.125) * 30) + (0.5 * wiener)),
            "sinh" => Math.Sinh(wiener),
            _ => (wiener * wiener) - 30,
        };
        double ErrorAt(SolverPrecision precision) => (model with { Precision = precision }).Runs(3)
            .Average(end => Math.Abs(end.Values[0] - Exact(end.Values[1])) / (1 + Math.Abs(end.Values[0])));

        double standard = ErrorAt(SolverPrecision.Standard), strict = ErrorAt(SolverPrecision.Strict);

        Assert.InRange(standard, 0, 0.05);
        Assert.InRange(strict, 0, 1e-6 + (standard / 5));
    }

    [Fact]
    public void NoiseThatFeedsBackThroughAnotherStateGetsNoFalseCorrection()
    {
        // X and Y are martingales. Were their two noises taken as one, each would drift by half the other's size.
        const string Yaml = "initial: { X: 1, Y: 1 }\nrates:\n  X: Y * white()\n  Y: X * white()";

        var ends = new LoneRun(Yaml, 1).Ends(300);

        Law.HasMean(1, ends);
        Law.HasMean(Math.E, ends.Select(end => end * end));
    }

    [Fact]
    public void ALossComesAtTheSameMomentAtAnyPrecision()
    {
        var model = new LoneRun("populations: [N]\ninitial: { N: 1 }\nrates:\n  N: 0.5 * N * white()", 200)
        {
            Threshold = 0.01,
        };

        var strict = (model with { Precision = SolverPrecision.Strict }).Runs(20);

        // A path may pass within the finest step's noise of the threshold, and come back.
        var gaps = model.Runs(20).Zip(strict, (one, other) => Math.Abs(one.LossTimes[0] - other.LossTimes[0]));
        Assert.InRange(gaps.Count(gap => gap < 0.01), 18, 20);
    }

    [Theory]
    [InlineData("if(t > 31.3, if(t < 31.301, 1000, 0), 0)", 1)]
    [InlineData("100 * exp(-((t - 47.77) / 0.01)^2)", 1.7724539)]
    [InlineData("1000 * (t % 10 < 0.001)", 10)]
    [InlineData("1000 * (abs(clock - 62.6) < 0.001)", 1)]
    [InlineData("sin(64 * pi * t)^2", 50)]
    public void NoPulseIsSteppedOverInARateOrAnOutput(string pulse, double area)
    {
        const string States = Wiener + "initial: { X: 0, W: 0, clock: 0 }\nrates:\n";
        var inRate = new LoneRun(States + $"  X: {pulse} + w\n  W: w\n  clock: 2", 100).Run().Values;
        var inOutput = new LoneRun(States + $"  X: w\n  W: w\n  clock: 2\noutputs:\n  pulse: {pulse}", 100).Outputs();

        Assert.Equal(area, inRate[0] - inRate[1], 1e-3 * area);
        Assert.Equal(area, 100 * inOutput[0], 2e-3 * area);
    }

    [Fact]
    public void ACycleUnderFaintNoiseKeepsItsSizeAndPhase()
    {
        var end = new LoneRun("initial: { X: 1, Y: 0 }\nrates:\n  X: Y + 1e-9 * red(100)\n  Y: -X", 100).Run().Values;

        Assert.Equal(Math.Cos(100), end[0], 2e-3);
        Assert.Equal(-Math.Sin(100), end[1], 2e-3);
    }

    [Fact]
    public void NoiseOfNoStrengthLeavesTheOrdinarySolver()
    {
        const string Yaml = "parameters: { s: 0 }\ninitial: { X: 1 }\nrates:\n  X: -X + s * X * white()";

        Assert.Equal(Math.Exp(-5), new LoneRun(Yaml, 5).Ends(1)[0], 1e-9);
    }

    [Fact]
    public void EveryVectorWidthGivesTheSameBits()
    {
        const string Yaml = """
            sets: { S: 11 }
            populations: [N]
            define:
              own[i in S]: white()
              z[i in S]: red(i)
              crowding[i in S]: sum(j in S, N[j] / (1 + abs(i - j))^2)
            initial: { N: 1 }
            rates:
              N[i in S]: N[i] * (exp(z[i]) - crowding[i] + sum(j in S, own[j] / (9 + i + j))) + sqrt(N[i]) * white()
            """;
        var model = new LoneRun(Yaml, 1);
        var (system, course) = (model.SystemOf(0), model.CourseOf(0));
        Journey Follow<T, TSingle>()
            where T : unmanaged, ILanes<T>
            where TSingle : unmanaged, ILanes<TSingle>
        {
            var journey = new Journey(course);
            using var flow = NoisyFileModel.FlowOf<T, TSingle>(system, course);
            flow.Advance(journey, 1, TestContext.Current.CancellationToken);
            return journey;
        }

        var wide = Follow<WideLanes<double>, WideLanes<float>>();
        var narrow = Follow<PortableLanes<double>, PortableLanes<float>>();

        Assert.InRange(wide.LossTimes.Count(double.IsNaN), 1, 10);
        Assert.Equal(wide.Values, narrow.Values);
        Assert.Equal(wide.LossTimes, narrow.LossTimes);
    }

    [Theory]
    [InlineData("0.5 * i / 10 - crowding[i] + 0.3 * z[i]", true)]
    [InlineData("1.5 + 0.1 * z[i]", true)]
    [InlineData("1 - crowding[i] - N[i] / N[1]", false)]
    public void StagesInFloatsFollowThoseInDoublesAtAnyWidth(string growth, bool fitsFloats)
    {
        var yaml = $$"""
            sets: { S: 21 }
            populations: [N]
            define:
              shared: white()
              own[i in S]: white()
              z[i in S]: red(2)
              crowding[i in S]: sum(j in S, N[j] / (1 + abs(i - j)))
            initial: { N: 1 }
            rates:
              N[i in S]: N[i] * ({{growth}} + 0.1 * shared + if(i == 4, 0, 0.2) * own[i])
            """;
        var model = new LoneRun(yaml, 30) { Threshold = 1e-3 };
        var (system, course) = (model.SystemOf(0), model.CourseOf(0));
        static Journey Follow<TFlow>(Course course, TFlow flow)
            where TFlow : IFlow, IDisposable
        {
            using var memory = flow;
            var journey = new Journey(course) { Drains = [0, 0.05] };
            flow.Advance(journey, 30, TestContext.Current.CancellationToken);
            return journey;
        }

        var wide = Follow(course, NoisyFileModel.FlowOf<WideLanes<double>, WideLanes<float>>(system, course));
        var narrow = Follow(course, NoisyFileModel.FlowOf<PortableLanes<double>, PortableLanes<float>>(system, course));
        var doubles = new NoisyFileModel<PortableLanes<double>>(system, 30);
        var full = Follow(course, new NoisyFlow<PortableLanes<double>, PortableLanes<float>>(course, doubles, null));

        Assert.Equal([.. wide.Values, .. wide.LossTimes], (double[])[.. narrow.Values, .. narrow.LossTimes]);
        Assert.Equal(fitsFloats, !wide.Values.SequenceEqual(full.Values));
        Assert.Equal(full.LossTimes, wide.LossTimes, (one, other) => one.Equals(other) || Math.Abs(one - other) < 1e-3);
        Assert.All(full.Values, (value, place) => Assert.Equal(value, wide.Values[place], 1e-4 * Math.Abs(value)));
    }

    [Fact]
    public void ADrainActsOnTheSamePath()
    {
        var model = new LoneRun("populations: [N]\ninitial: { N: 1 }\nrates:\n  N: 0.3 * N * white()", 10);
        var drained = model.CourseOf(0) with { Interventions = [new(3.3, 0, InterventionKind.Drain, 0.2)] };

        var end = Integrator.Run(drained, TestContext.Current.CancellationToken);

        Assert.Equal(Math.Exp(-0.2 * 6.7), end.Values[0] / model.Ends(1)[0], 1e-9);
    }

    [Fact]
    public void RedNoisesOfNearbyColoursShareTheirDraws()
    {
        double[] times = [.. Enumerable.Range(1, 200).Select(sample => 1.0 * sample)];
        double[] Red(double time) =>
            new LoneRun($"define: {{ z: red({time}) }}\ninitial: {{ X: 0 }}\nrates: {{ X: z }}", 200)
                .Series(0, times)[1];

        Assert.InRange(MathNet.Numerics.Statistics.Correlation.Pearson(Red(1), Red(2)), 0.9, 0.999);
    }
}
