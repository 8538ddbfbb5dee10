using System.Globalization;
using EnsembleCluster.Studies.Tests.Models;
using EnsembleCluster.Studies.Tests.Recording;

namespace EnsembleCluster.Studies.Tests.Events;

/// <summary>The Discrete Stochastic Models Test Suite of Evans, Gillespie and Wilkinson (2008).</summary>
public class StochasticSuiteTests
{
    private const int Runs = 2_000;
    private const int MostMisses = 3;

    private const string BirthDeath = """
        birth: { rate: 0.1 * X, set: { X: X + 1 } }, death: { rate: 0.11 * X, set: { X: X - 1 } }
        """;

    private const string Immigration = """
        arrival: { rate: 1, set: { X: X + 1 } }, death: { rate: 0.1 * X, set: { X: X - 1 } }
        """;

    private const string Dimers = """
        join: { rate: 0.001 * P * (P - 1) / 2, set: { P: P - 2, P2: P2 + 1 } },
          part: { rate: 0.01 * P2, set: { P: P + 2, P2: P2 - 1 } }
        """;

    private const string Batches = """
        arrival: { rate: 1, set: { X: X + 5 } }, death: { rate: 0.2 * X, set: { X: X - 1 } }
        """;

    [Theory]
    [InlineData("00001", "X: 100", BirthDeath)]
    [InlineData("00004", "X: 10", BirthDeath)]
    [InlineData("00020", "X: 0", Immigration)]
    [InlineData("00028", "X: 0", Immigration + ", reset: { at: 25, set: { X: 50 } }")]
    [InlineData("00028", "X: 0", Immigration + ", reset: { when: t >= 25, set: { X: 50 } }")]
    [InlineData("00030", "P: 100, P2: 0", Dimers)]
    [InlineData("00037", "X: 0", Batches)]
    public void The_series_has_the_exact_mean_and_variance(string number, string initial, string events)
    {
        string[][] exact =
            [.. File.ReadLines(Repository.Shared($"data/dsmts/{number}-results.csv")).Select(line => line.Split(','))];
        using var files = new ModelStudy($"initial: {{ {initial} }}\nevents: {{ {events} }}").Write("suite.yaml", $$"""
            kind: dynamics
            model: { file: mine.yaml }
            duration: 50
            replicates: {{Runs}}
            record: { series: { every: 1 } }
            """);
        var rows = new Recorded(StudyKinds.Open(Path.Join(files.Root, "suite.yaml"), [])).Rows("series");

        foreach (var state in rows.GroupBy(row => row.Text["name"]))
        {
            double Exact(double time, string what) => double.Parse(
                exact[(int)time + 1][Array.IndexOf(exact[0], $"{state.Key}-{what}")], CultureInfo.InvariantCulture);
            var times = state.ToLookup(row => row["time"], row => row["value"]);
            Assert.Equal(51, times.Count);
            var (meansOff, variancesOff) = (0, 0);
            foreach (var values in times)
            {
                var (mean, sd) = (Exact(values.Key, "mean"), Exact(values.Key, "sd"));
                var square = values.Average(value => (value - mean) * (value - mean));
                Assert.True(sd > 0 || square == 0, $"{state.Key} should be just {mean} at t = {values.Key}.");
                meansOff += Math.Abs(Math.Sqrt(Runs) * (values.Average() - mean) / sd) > 3 ? 1 : 0;
                variancesOff += Math.Abs(Math.Sqrt(Runs / 2.0) * ((square / sd / sd) - 1)) > 5 ? 1 : 0;
            }

            Assert.InRange(meansOff, 0, MostMisses);
            Assert.InRange(variancesOff, 0, MostMisses);
        }
    }
}
