using EnsembleCluster.Studies.Tests.WithoutWeb;

namespace EnsembleCluster.Studies.Tests.Copies;

/// <summary>Studies of <c>kind: dynamics</c> whose runs share vectors.</summary>
public class StudyInLanesTests
{
    private const string Chain = """
        parameters: { d: 0.4 }
        populations: [X, Y, Z]
        define:
          b: uniform(2, 6.2)
          grazing: 5 * X * Y / (1 + b * X)
          predation: 0.1 * Y * Z / (1 + 2 * Y)
        initial: { X: 0.8, Y: 0.2, Z: 8 }
        rates:
          X: X * (1 - X) - grazing
          Y: grazing - predation - d * Y
          Z: predation - 0.01 * Z
        outputs: { eaten: predation }
        """;

    // Sets, a pair of indices, a season, powers and a state that is no population.
    private const string Guild = """
        sets: { kinds: 3 }
        populations: [N]
        define:
          r[i in kinds]: uniform(0.5, 1.5)
          a[i in kinds, j in kinds]: if(i == j, 1, uniform(0, 1.6))
          hill: uniform(1, 2)
          supply: 2 + sin(uniform(0.1, 2) * t)
          uptake[i in kinds]: r[i] * R^hill / (1 + R^hill)
        initial:
          N[i in kinds]: lognormal(-1, 1)
          R: 1
        rates:
          N[i in kinds]: N[i] * (uptake[i] - 0.3 - 0.2 * sum(j in kinds, a[i,j] * N[j]))
          R: supply - R - sum(i in kinds, uptake[i] * N[i])
        outputs: { evenness: "sum(i in kinds, N[i])^2 / sum(i in kinds, N[i]^2)" }
        """;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void A_sweep_computed_together_has_the_bits_of_its_runs_alone_and_recorded()
    {
        using var model = new LoneModel(Chain);
        string[] sets =
            ["duration=2000", "replicates=20", "sweep.grid={model.parameters.d: [0.3, 0.4, 1e5], start: [0, 5]}"];

        var plain = Together.AsAlone(model.Open(sets));
        var recorded = Together.AsAlone(model.Open([.. sets, "record.series={every: 500, replicates: 15}"]));

        Assert.Equal(plain, recorded);
    }

    [Fact]
    public void A_chaotic_runs_series_and_replay_end_where_its_row_does()
    {
        using var model = new LoneModel(Chain.Replace("uniform(2, 6.2)", "uniform(3, 3.1)", StringComparison.Ordinal));
        var run = model.Run("duration=20000", "replicates=1", "record.series.every=20000");
        var last = run.Rows("replicates")[0]["Z.final"];

        Assert.Equal(last, run.Rows("series").Last(row => row.Text.ContainsValue("Z"))["value"]);
        Assert.Equal(last, run.Study.Trace(0, Cancellation)!.Values[^1][2]);
        Assert.Contains($"\"Z\":{last}", run.Study.Replay(0, Cancellation), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Chain, "duration=300", "standard", 1e-3)]
    [InlineData(Chain, "duration=300", "high", 1e-6)]
    [InlineData(Guild, "extinctionThreshold=0.05", "standard", 1e-4)]
    [InlineData(Guild, "extinctionThreshold=0.05", "high", 1e-6)]
    public void Every_column_agrees_with_the_strict_solver(string yaml, string set, string precision, double share)
    {
        using var model = new LoneModel(yaml);
        string[] sets = ["duration=60", set, "replicates=16", "window=0.5"];

        var found = model.Run([.. sets, $"solver.precision={precision}"]).Rows("replicates");
        var strict = model.Run([.. sets, "solver.precision=strict"]).Rows("replicates");

        Assert.NotNull(new InLanes(yaml).Solver);
        foreach (var (one, exact) in found.Zip(strict))
        {
            Assert.All(exact.Text.Keys, column =>
                Assert.Equal(exact[column], one[column], double.MaxNumber(0, share * Math.Abs(exact[column]))));
        }
    }
}
