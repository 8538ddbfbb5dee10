using System.Text.Json.Nodes;
using EnsembleCluster.Studies.Tests.Models;

namespace EnsembleCluster.Studies.Tests.Forcing;

/// <summary>
/// Whole studies under two made-up tables, against SciPy. The script reference.py says how its numbers were made.
/// </summary>
public class ScipyTests
{
    private const string Tables = """
        forcing:
          T: { file: weather.csv, time: day, column: celsius }
          effort: { file: effort.csv, time: day, between: steps, repeat: 7.5 }

        """;

    private const string Pair = Tables + """
        populations: [R, C]
        initial: { R: T / 10, C: 0.5 }
        define: { eaten: R * C / (1 + R) }
        rates:
          R: exp(0.07 * (T - 15)) * R * (1 - R / 3) - eaten
          C: 0.7 * eaten - (0.2 + 0.15 * (T > 20) + effort) * C
        outputs: { landed: effort * C, hot: T > 20 }

        """;

    private const string Chain = Tables + """
        define:
          warmth: exp(0.07 * (T - 15))
          F[i,j]: warmth * B[j] / (1 + B[j])
          eaten[i]: sum(k in predators(i), B[k] * F[k,i])
        rates:
          B[i in producers]: warmth * B[i] * (1 - B[i] / 2) - eaten[i]
          B[i in consumers]: B[i] * (0.6 * sum(j in prey(i), F[i,j]) - if(T > 20, 0.15, 0.1) - 0.2 * effort) - eaten[i]
        outputs:
          landed: effort * sum(i in consumers, B[i])
        """;

    private const string WithoutWeb = "kind: dynamics, start: 1.5, duration: 58, window: 0.5";
    private const string Harvest = "set: { R: R * (1 - 2 * effort) + 0.01 * T }";

    private static readonly string[] Species = ["plant", "grazer", "fish"];
    private static readonly JsonNode Reference = JsonNode.Parse(TextOf("reference.json"))!;

    [Theory]
    [InlineData("none", "")]
    [InlineData("at", $"at: [10, 22.5, 41.25], {Harvest}")]
    [InlineData("every", $"every: 2.5, from: 5, {Harvest}")]
    [InlineData("hot", $"when: T > 20, {Harvest}")]
    [InlineData("fished", $"when: effort > 0.15, {Harvest}")]
    [InlineData("crowded", "when: R > T / 10, set: { R: R * (0.5 - effort) }")]
    public void Without_a_web_the_ends_ranges_and_outputs_agree(string name, string trigger)
    {
        using var study = StudyOf(trigger.Length == 0 ? Pair : $"{Pair}events:\n  harvest: {{ {trigger} }}\n");

        var row = study.Run(WithoutWeb).Rows("replicates").Single();

        Assert.All(Reference["dynamics"]![name]!.AsObject(), column => Agree(column.Value, row[column.Key]));
    }

    [Fact]
    public void A_series_agrees()
    {
        using var study = StudyOf(Pair);

        var rows = study.Run($"{WithoutWeb}, record.series.every: 7.25").Rows("series");

        var prey = rows.FindAll(row => row.Text["name"] == "R");
        Assert.Equal(9, prey.Count);
        Assert.All(prey.Index(), row => Agree(Reference["series"]![row.Index], row.Item["value"]));
    }

    [Theory]
    [InlineData("standard")]
    [InlineData("strict")]
    public void On_a_web_the_ends_and_an_output_agree(string precision)
    {
        using var study = StudyOf(Chain);

        var run = study.Run(
            $"kind: persistence, {ForcedStudy.OnWeb}, duration: 60, window: 0.5, solver.precision: {precision}");

        EndsAgree("final", ModelStudy.Replay(run.Study));
        Agree(Reference["web"]!["landed"], run.Rows("replicates").Single()["landed"]);
    }

    [Fact]
    public void After_a_web_has_settled_the_tables_go_on_from_there()
    {
        using var study = StudyOf(Chain);

        var run = study.Run($"kind: removal, {ForcedStudy.OnWeb}, settle: 25, duration: 35");

        var replicate = run.Rows("replicates").FindIndex(row => row.Text.ContainsValue("fish"));
        EndsAgree("withoutFish", ModelStudy.Replay(run.Study, replicate));
    }

    private static void EndsAgree(string name, JsonNode replay) => Assert.All(
        Species.Index(), one => Agree(Reference["web"]![name]![one.Index], ModelStudy.Final(replay, one.Item)));

    private static void Agree(JsonNode? expected, double found) =>
        Assert.Equal((double)expected!, found, 1e-5 * (double)expected!);

    private static string TextOf(string file) =>
        File.ReadAllText(Repository.PathTo($"tests/EnsembleCluster.Studies.Tests/Forcing/{file}"));

    private static ForcedStudy StudyOf(string model) =>
        new ForcedStudy(model).Write("weather.csv", TextOf("weather.csv")).Write("effort.csv", TextOf("effort.csv"));
}
