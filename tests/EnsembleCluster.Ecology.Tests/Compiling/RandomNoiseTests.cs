using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Ecology.Tests.Equations;
using EnsembleCluster.Equations;
using EnsembleCluster.Equations.Compiling;
using EnsembleCluster.Numerics.Solving.Lanes;
using EnsembleCluster.Numerics.Solving.Noise;

namespace EnsembleCluster.Ecology.Tests.Compiling;

/// <summary>The compiled noise of random models, against the plain evaluator with one white noise at a time.</summary>
public sealed class RandomNoiseTests
{
    private const string Lines =
        "sets | S | 3; initial | N[n in S] | n / 2; initial | X | 0.7; define | shared | white(); "
        + "define | own[i] | white(); define | each[n in S] | white(); define | link[i,j] | white(); "
        + "define | eater[i in consumers] | B[i] * white() + 1; define | z | red(2); ";

    [Fact]
    public void LoadsAndItosCorrectionAreThoseOfThePlainEvaluator()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var random = RandomSource.For(seed, "noise");
            var bound = SmallModels.Started(Lines
                + $"rates | B[i] | {Linear(random, "i", 3)}; rates | N[n in S] | {Linear(random, "n", 2)}; "
                + $"rates | X | {Linear(random, "", 2)}");
            Compare(new(bound, [1, 2, 3, 4], 1e-30));
        }
    }

    private static string Pick(RandomSource random, params string[] choices) =>
        choices[random.NextIndex(choices.Length)];

    private static string Factor(RandomSource random, string index) => Pick(
        random,
        ["0.3", "0", "X", "sqrt(X)", "cos(t + z)", "N[2]", "(X > 0.5)", "sum(p in producers, B[p])", .. index switch
        {
            "i" => ["B[i]", "sqrt(B[i])", "M[i]", "(i in consumers)", "(1 + sum(j in prey(i), B[j]))"],
            "n" => ["N[n]", "N[n - 1]", "(n - 2)"],
            _ => Array.Empty<string>(),
        }]);

    private static string Linear(RandomSource random, string index, int depth)
    {
        if (depth == 0)
        {
            return Pick(random, ["shared", "white()", "each[3]", "sum(k in species, B[k] * own[k])", .. index switch
            {
                "i" =>
                [
                    "own[i]", "eater[i]", "sum(j in prey(i), B[j] * link[i,j])", "sum(k in predators(i), link[k,i])",
                    "sum(k in predators(i), white())", "link[i,i]",
                ],
                "n" => ["each[n]", "each[n + 1]"],
                _ => Array.Empty<string>(),
            }]);
        }

        var (one, other) = (Linear(random, index, depth - 1), Linear(random, index, depth - 1));
        var factor = Factor(random, index);
        return Pick(
            random,
            $"({one} + {other})",
            $"({one} - {factor} * {other})",
            $"({factor} - {one})",
            $"({factor} * {one})",
            $"(-{one} / (2 + {factor}^2))",
            $"if({factor} > 0.6, {one}, {Pick(random, other, "1")})");
    }

    private static unsafe void Compare(ModelSystem system)
    {
        const double Nudge = 1e-5;
        var (layout, evaluator) = (system.Noise!.Layout, system.NewEvaluator());
        double[] state = [.. system.Start.Select((value, slot) => slot < 4 ? Math.Log(value) : value)];
        double[] RatesAt(double[] point)
        {
            double[] values = [.. point.Select((value, slot) => slot < 4 ? Math.Exp(value) : value)];
            var rates = new double[values.Length];
            evaluator.MoveTo(1, values);
            evaluator.Rates(rates);
            return [.. rates.Select((rate, slot) => slot < 4 ? rate / values[slot] : rate)];
        }

        double[] Column(double[] point, int white)
        {
            var pushed = RatesAt([.. point.Select((value, slot) => slot == white ? 1 : value)]);
            return [.. pushed.Zip(RatesAt(point), (with, without) => with - without)];
        }

        using var model = new NoisyFileModel<PortableLanes<double>>(system, 1);
        double[] loads = new double[layout.Loads.Length], excess = new double[layout.Variables];
        model.Hold(1, state);
        model.Loads(1, state, 0.01, loads, excess);
        var found = layout.Loads.Zip(loads)
            .ToDictionary(one => (one.First.Variable, layout.Whites[one.First.White].Slot), one => one.Second);

        using var arena = new Arena();
        double* point = NoisePoint.Vectors(state.Length, arena), drift = NoisePoint.Vectors(state.Length, arena);
        state.CopyTo(new Span<double>(point, state.Length));
        model.Drift(1, point, drift);
        Assert.All(RatesAt(state)[..layout.Variables], (rate, variable) => Assert.Equal(rate, drift[variable], 1e-9));

        var expected = new double[layout.Variables];
        foreach (var white in NoiseSources.Of(evaluator, white: true).Select(source => source.Slot))
        {
            var column = Column(state, white);
            var ahead = Column([.. state.Zip(column, (value, load) => value + (Nudge * load))], white);
            var behind = Column([.. state.Zip(column, (value, load) => value - (Nudge * load))], white);
            for (var variable = 0; variable < layout.Variables; variable++)
            {
                Assert.Equal(column[variable], found.GetValueOrDefault((variable, white)), 1e-9);
                expected[variable] += (ahead[variable] - behind[variable]) / (4 * Nudge);
            }
        }

        Assert.All(expected, (value, variable) => Assert.Equal(value, excess[variable], 1e-4 * (1 + Math.Abs(value))));
    }
}
