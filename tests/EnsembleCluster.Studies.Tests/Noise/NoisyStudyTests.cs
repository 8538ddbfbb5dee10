using System.Text.Json.Nodes;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Studies.Tests.Models;

namespace EnsembleCluster.Studies.Tests.Noise;

public sealed class NoisyStudyTests
{
    private const string Relaxing = """
        initial: { X: 0 }
        rates: { X: -X + white() }
        outputs: { level: X, variance: X^2 }
        """;

    private const string Chaotic = """
        populations: [X, Y, Z]
        initial: { X: 0.8, Y: 0.2, Z: 8 }
        rates:
          X: X * (1 - X) - 5 * X * Y / (1 + 3 * X) + 0.02 * X * white()
          Y: 5 * X * Y / (1 + 3 * X) - 0.1 * Y * Z / (1 + 2 * Y) - 0.4 * Y
          Z: 0.1 * Y * Z / (1 + 2 * Y) - 0.01 * Z
        """;

    private const string Dying =
        "populations: [N]\ninitial: { N: 5 }\nrates:\n  N: 0.3 * N * red(3) + sqrt(N) * white()";

    private const string Grazing = """
        define:
          z[i in consumers]: red(2)
          own[i]: white()
        rates:
          B[i in producers]: B[i] * (1 - B[i] - sum(k in predators(i), B[k]) + 0.2 * own[i])
          B[i in consumers]: B[i] * (sum(j in prey(i), B[j] * (1 + 0.1 * white())) - 0.4 * exp(0.3 * z[i]))
        """;

    [Theory]
    [InlineData(Relaxing, 1, 100)]
    [InlineData(Relaxing, 3, 100)]
    [InlineData(Relaxing, 40, 100)]
    [InlineData(Chaotic, 4, 1_500)]
    [InlineData(Dying, 12, 10)]
    public void AnOrdinaryNoisyStudyRaisesNoAlarm(string model, int replicates, double duration)
    {
        var accuracy = Checked(model, $"replicates={replicates}", $"duration={duration}").Summary["accuracy"]!;

        Assert.Equal(Math.Min(replicates, 12), (int)accuracy["checked"]!);
        Assert.Contains("same path of the noise", (string)accuracy["method"]!, StringComparison.Ordinal);
        Assert.Contains(accuracy["responses"]!.AsObject(), one => (double)one.Value!["largestDifference"]! > 0);
        Assert.All(accuracy["responses"]!.AsObject(), one => Assert.Equal("none", (string?)one.Value!["verdict"]));
    }

    [Fact]
    public void TheCheckWarnsOfAStepThatIsTooCoarse()
    {
        // An output with a switch keeps a model out of lanes, which have no safeguard that can be taken out.
        var model = Relaxing.Replace("level: X", "level: X, begun: t > 1", StringComparison.Ordinal);

        var flawed = Safeguards.Without(Safeguard.Tightness, () => Checked(model, "replicates=12", "duration=400"));

        Assert.Equal("error", (string?)flawed.Summary["accuracy"]!["responses"]!["variance"]!["verdict"]);
        Assert.Contains(
            flawed.Warnings,
            warning => warning.Contains("long for the noise. Set solver.precision: high", StringComparison.Ordinal));
    }

    [Fact]
    public void SpeciesOfAWebFollowTheGammaLawEachWithItsOwnNoise()
    {
        using var study = new ModelStudy("""
            rates:
              B[i]: B[i] * (1 - B[i]) + if(i in producers, 0.4, 0.8) * B[i] * white()
            outputs:
              plant: sum(p in producers, B[p])
              grazer: sum(c in consumers, B[c]^2)
              both: product(i in species, B[i])
            """);

        var run = InProcess.Run(study.Path(), "solver.precision=standard", "duration=300", "replicates=60");

        // The mean is 1 − σ²/2, and so is the mean square.
        string[][] rows = [.. run.Csv.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(row => row.Split(','))];
        IEnumerable<double> Column(string name) =>
            rows[1..].Select(row => double.Parse(row[Array.IndexOf(rows[0], name)], provider: null));
        Law.HasMean(0.92, Column("plant"));
        Law.HasMean(0.68, Column("grazer"));
        Law.HasMean(0.92 * 0.68, Column("both"));
    }

    [Fact]
    public void AReplayOnAWebHasThePathOfItsRunAndShowsNoStatesOfNoise()
    {
        using var study = new ModelStudy(Grazing);
        string[] sets = ["solver.precision=standard", "duration=50", "replicates=3"];

        var run = InProcess.RunChecked(study.Path(), sets);
        var replays = Enumerable.Range(0, 3).Select(one => ModelStudy.Replay(run.Study, one)).ToList();

        Assert.Equal(3, (int)run.Summary["accuracy"]!["checked"]!);
        Assert.DoesNotContain(run.Warnings, warning => warning.Contains("second solve", StringComparison.Ordinal));
        Assert.Equal(3, replays.Select(replay => ModelStudy.Final(replay, "plant")).Distinct().Count());
        Assert.DoesNotContain("noise", replays[0].ToJsonString() + run.Csv, StringComparison.Ordinal);
        Assert.True(JsonNode.DeepEquals(replays[2], ModelStudy.Replay(study.Open(sets), 2)));
    }

    private static InProcess Checked(string model, params string[] sets)
    {
        using var folder = new TempFolder();
        folder.Write("mine.yaml", model);
        return InProcess.RunChecked(folder.Write("study.yaml", "{ kind: dynamics, model.file: mine.yaml }"), sets);
    }
}
