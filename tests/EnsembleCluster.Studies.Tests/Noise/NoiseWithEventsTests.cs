using EnsembleCluster.Studies.Tests.WithoutWeb;
using MathNet.Numerics.Distributions;

namespace EnsembleCluster.Studies.Tests.Noise;

public sealed class NoiseWithEventsTests
{
    [Fact]
    public void AConditionThatHoldsOnlyBetweenStepsFires()
    {
        const string Yaml = """
            initial: { X: 0, hit: 0 }
            rates: { X: white() }
            events:
              touch: { when: X > 0.2, set: { hit: t, X: -1000 } }
            """;

        var times = new LoneRun(Yaml, 64).Runs(400).Select(end => end.Values[1] > 0 ? end.Values[1] : double.NaN);

        Law.Follows(time => 2 * Normal.CDF(0, Math.Sqrt(time), -0.2), times, last: 64);
    }

    [Fact]
    public void AConditionOnADifferenceIsFoundToo()
    {
        const string Yaml = """
            initial: { X: 0, Y: 0, hit: 0 }
            rates: { X: white(), Y: white() }
            events:
              touch: { when: X - Y > 0.3, set: { hit: t, X: -1000 } }
            """;

        var times = new LoneRun(Yaml, 64).Runs(300).Select(end => end.Values[2] > 0 ? end.Values[2] : double.NaN);

        Law.Follows(time => 2 * Normal.CDF(0, Math.Sqrt(2 * time), -0.3), times, last: 64);
    }

    [Fact]
    public void AConditionThatWouldChatterGetsAWarningAndItsCureWorks()
    {
        const string Head = "rates: { X: -X + white() }\ninitial: { X: 0, count: 0, armed: 1 }\nevents:\n";
        var chattering = new LoneRun(Head + "  high: { when: X > 1, set: { count: count + 1, armed: 0 } }", 100);
        var cured = new LoneRun(
            Head + """
                  high: { when: armed * (X > 1), set: { count: count + 1, armed: 0 } }
                  low: { when: (1 - armed) * (X < 0), set: { armed: 1 } }
                """,
            100);

        var warning = Assert.Single(chattering.Model.Warnings);
        Assert.Contains("line 4, column 17: under noise, X > 1 turns true many", warning, StringComparison.Ordinal);
        Assert.Empty(cured.Model.Warnings);

        // Siegert's mean times from 0 up to 1 and back add up to 2 √π ∫ exp(x²) dx over that range, which is 5.185.
        Law.HasMean(1_000 / 5.185, (cured with { Duration = 1_000 }).Runs(16).Select(end => end.Values[1]));
    }

    [Fact]
    public void EventsLeaveThePathOfTheNoiseAsItIs()
    {
        const string Quiet = "initial: { X: 0, added: 0 }\nrates: { X: white() }\n";
        const string Events = """
            events:
              regular: { every: 0.7, set: { X: X + 1, added: added + 1 } }
              random: { rate: 5 + sin(X), set: { X: X - 2, added: added - 2 } }
            """;

        var end = new LoneRun(Quiet + Events, 50).Run().Values;

        Assert.InRange(end[1], -600, -250);
        Assert.Equal(new LoneRun(Quiet, 50).Ends(1)[0], end[0] - end[1], 1e-9);
    }

    [Fact]
    public void RedNoiseDrivesARateOfEventsAndIsReadByThem()
    {
        const string Yaml = """
            define: { z: red(1) }
            initial: { count: 0, squares: 0 }
            events:
              driven: { rate: exp(z), set: { count: count + 1 } }
              reading: { rate: 2, set: { squares: squares + z^2 } }
            """;

        var ends = new LoneRun(Yaml, 300).Runs(40);

        Law.HasMean(300 * Math.Exp(0.5), ends.Select(end => end.Values[0]));
        Law.HasMean(600, ends.Select(end => end.Values[1]));
    }

    [Fact]
    public void InDiscreteTimeRedNoiseOfAnyColourNeedsNoSteps()
    {
        const string Yaml = """
            define: { z: red(1.5), quick: red(1e-9) }
            initial: { lagged: 0, squares: 0, last: z }
            events:
              year: { every: 1, set: { lagged: lagged + z * last, squares: squares + quick^2, last: z } }
            """;

        var ends = new LoneRun(Yaml, 500).Runs(30);

        Law.HasMean(500 * Math.Exp(-1 / 1.5), ends.Select(end => end.Values[0]));
        Law.HasMean(500, ends.Select(end => end.Values[1]));
    }

    [Fact]
    public void AnEventBringsBackAPopulationThatNoiseTook()
    {
        const string Yaml = """
            populations: [N]
            initial: { N: 0.01, found: 1 }
            rates:
              N: -N + sqrt(N) * white()
            events:
              stocking: { at: [19.99], set: { N: 1000, found: N } }
            """;

        var end = new LoneRun(Yaml, 20).Run();

        Assert.Equal(0, end.Values[1]);
        Assert.InRange(end.Values[0], 975, 1005);
        Assert.True(double.IsNaN(end.LossTimes[0]));
    }
}
