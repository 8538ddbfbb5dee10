using CsCheck;
using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Studies.Tests.WithoutWeb;

namespace EnsembleCluster.Studies.Tests.Copies;

/// <summary>Random smooth models in lanes, against the ordinary path, with which they share only the parser.</summary>
public class RandomModelTests
{
    private const double Duration = 30;
    private const double Threshold = 1e-3;

    private static readonly string[] Leaves =
        ["A", "C", "N[1]", "N[2]", "z", "sum(i in pair, N[i])", "uniform(0.2, 2)", "(1 + sin(t / 3))"];

    // Each gives a number that is not negative, from two such.
    private static readonly string[] Forms =
    [
        "({0} + {1})", "({0} * {1})", "({0} / (0.5 + {1}))", "exp(-{0})", "(1 - exp(-{0}))", "sqrt(0.1 + {0})",
        "log(1 + {0})", "({0})^2", "(0.1 + {0})^uniform(0.5, 2)", "(0.5 + {0})^-1", "cos({0})^2",
        "if(uniform(0, 1) < 0.5, {0}, {1})",
    ];

    [Fact]
    public void The_last_values_the_losses_and_an_output_agree() => Gen.Int.ForAll(
        seed =>
        {
            var yaml = ModelOf(new Random(seed));
            var strict = new LoneRun(yaml, Duration) { Threshold = Threshold, Precision = SolverPrecision.Strict };
            var copies = Enumerable.Range(0, 4).Select(run => InLanes.CopyOf(run, Duration, Threshold));
            var ends = new InLanes(yaml).Solve([.. copies.Select(copy => copy with { Opening = 0 })]);

            Assert.Contains(ends, end => end is not null);
            foreach (var (run, end) in ends.Index().Where(one => one.Item is not null))
            {
                var exact = strict.Run(run);
                double[] expected = [.. exact.Values, .. exact.LossTimes, .. strict.Outputs(run)];
                Assert.All(expected.Zip([.. end!.Values, .. end.LossTimes, .. end.Outputs]), one =>
                    Assert.Equal(one.First, one.Second, double.MaxNumber(1e-9, 1e-5 * Math.Abs(one.First))));
            }
        },
        cases: 6);

    private static string ModelOf(Random random)
    {
        string Term(int depth) => depth == 0
            ? Leaves[random.Next(Leaves.Length)]
            : string.Format(null, Forms[random.Next(Forms.Length)], Term(depth - 1), Term(random.Next(depth)));
        string Bounded()
        {
            var term = Term(2);
            return $"(1 - 1 / (1 + {term}))";
        }

        return $$"""
            sets: { pair: 2 }
            populations: [A, C, N]
            initial:
              A: uniform(0.1, 2)
              C: 1
              N[i in pair]: i / 2
              z: 1
            rates:
              A: A * (2 * {{Bounded()}} - 2 * {{Bounded()}} - 0.2 * A)
              C: 0.3 * {{Bounded()}} - 0.1 - C * {{Bounded()}} - 0.1 * C
              N[i in pair]: N[i] * (i * {{Bounded()}} - 2 * {{Bounded()}} - 0.3 * N[i])
              z: 0.1 + {{Bounded()}} - z
            outputs:
              seen: {{Term(2)}}
            """;
    }
}
