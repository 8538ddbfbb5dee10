using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Studies.Tests.WithoutWeb;

namespace EnsembleCluster.Studies.Tests.Noise;

public sealed class NoiseFaultTests
{
    private const string Head = "sets: { S: 2 }\ndefine: { w: white(), u: 2 * w }\n";

    [Theory]
    [InlineData("X + exp(w)", 10, "exp(w) is not linear in white noise")]
    [InlineData("1 + u * white()", 10, "multiplies white noise by white noise")]
    [InlineData("X / (1 + w)", 6, "divides by white noise")]
    [InlineData("w^2", 6, "is not linear")]
    [InlineData("2 * tanh(u)", 10, "tanh(u) is not linear")]
    [InlineData("max(0, w)", 6, "is not linear")]
    [InlineData("if(w, 1, 0)", 6, "tests white noise")]
    [InlineData("X * (u > 0)", 11, "tests white noise")]
    [InlineData("product(i in S, white())", 6, "is not linear")]
    [InlineData("white(2)", 6, "write white as white()")]
    [InlineData("red()", 6, "write red as red(tau)")]
    [InlineData("red(0)", 10, "must be above 0. For noise with no memory, use white()")]
    [InlineData("red(X)", 10, "can't depend on a state or on t")]
    [InlineData("sum(i in S, j in S, k in S, white())", 34, "at most two indices")]
    public void AFaultyRateIsRefusedAtItsPlace(string rate, int column, string problem)
    {
        var yaml = Head + $"initial: {{ X: 1 }}\nrates:\n  X: {rate}";

        var fault = Assert.Throws<BadInputException>(() => new LoneRun(yaml, 1));

        Assert.StartsWith($"m.yaml, line 5, column {column}: ", fault.Message, StringComparison.Ordinal);
        Assert.Contains(problem, fault.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("initial: { X: u }", "line 3, column 15: u holds white noise", "a starting value")]
    [InlineData("initial: { X: 1 }\noutputs: { o: X + white() }", "line 4, column 19: white() is white", "an output")]
    [InlineData("initial: { X: 1 }\noutputs: { o: p, p: w }", "line 4, column 21: w holds", "an output")]
    [InlineData("initial: { X: 1 }\nevents: { e: { rate: w, set: { X: 1 } } }", "line 4, column 22", "an event")]
    [InlineData("initial: { X: 1 }\nevents: { e: { when: w > 1, set: { X: 1 } } }", "line 4, column 22", "an event")]
    [InlineData("initial: { X: 1 }\nevents: { e: { every: 1, set: { X: u } } }", "line 4, column 36", "an event")]
    public void OnlyARateMayUseWhiteNoise(string lines, string place, string user)
    {
        var fault = Assert.Throws<BadInputException>(() => new LoneRun(Head + lines + "\nrates: { X: u }", 1));

        Assert.Contains(place, fault.Message, StringComparison.Ordinal);
        Assert.Contains($"so {user} can't use it", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AFileMayCallItsOwnThingsWhiteAndRed()
    {
        var model = new LoneRun("parameters: { white: 2 }\ninitial: { red: 1 }\nrates: { red: -white * red }", 1);

        Assert.False(model.Model.HasNoise);
        Assert.Equal(Math.Exp(-2), model.Ends(1)[0], 1e-8);
    }

    [Theory]
    [InlineData("-X + sqrt(X) * white()", "sqrt(X)", "List it under populations")]
    [InlineData("X^2 + 0.01 * white()", "X", "blow up")]
    [InlineData("10 * X + white()", "X grows without bound", "by t")]
    [InlineData("red(1 - 1)", "line 3, column 10: 1 - 1 is 0", "must be above 0")]
    [InlineData("red(1e-9)", "correlation time of 1e-09", "white()")]
    [InlineData("1e7 * (1 - X) + white()", "too fast for this duration", "X changes fastest")]
    public void ARunThatCannotBeFinishedFailsWithItsCause(string rate, string cause, string cure)
    {
        var model = new LoneRun($"initial: {{ X: 1 }}\nrates:\n  X: {rate}", 100);

        var failure = Assert.Throws<NumericalFailureException>(() => model.Run());

        Assert.Contains(cause, failure.Message, StringComparison.Ordinal);
        Assert.Contains(cure, failure.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("sqrt(max(X, 0))")]
    [InlineData("if(X > 0, sqrt(X), 0)")]
    public void APlainStateThatIsKeptFromTheRootOfANegativeNumberComesBackFromZero(string root)
    {
        var model = new LoneRun($"initial: {{ X: 0.3 }}\nrates:\n  X: 0.3 - X + {root} * white()", 1);

        var ends = model.Ends(100);

        Law.HasMean(0.3, ends);
        Assert.InRange(ends.Min(), -1e-3, 0.01);
    }
}
