using System.Text.Json.Nodes;
using EnsembleCluster.Engine.Reuse;
using static EnsembleCluster.Studies.Tests.WithoutWeb.LoneModel;

namespace EnsembleCluster.Studies.Tests.WithoutWeb;

public class DynamicsStudyTests
{
    private const string Decay = """
        parameters: { scale: 1 }
        populations: [N]
        define:
          rate: uniform(0.1, 1)
        initial: { N: scale }
        rates: { N: -rate * N }
        outputs: { clock: t }
        """;

    private const string Stages = """
        sets: { stage: [egg, larva, adult] }
        populations: [N]
        define:
          death[s in stage]: 1
        initial:
          N[s in stage]: 1
        rates:
          N[s in stage]: -death[s] * N[s]
        """;

    private const string Fixed = "{initial: {x: 1}, rates: {x: -x}}";

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void A_model_with_nothing_random_runs_once_and_says_so_if_asked_for_more()
    {
        using var study = new LoneModel(Fixed);
        using var random = new LoneModel(Decay);

        Assert.Equal([1, 200], [study.Open().ReplicateCount, random.Open().ReplicateCount]);
        Assert.Empty(study.Open().Notes);
        Assert.Contains("all its runs are the same", Assert.Single(study.Open("replicates=50").Notes));
        Assert.Contains("until: mine.yaml has no draws", study.Refusal("until={response: x.mean, within: 0.1}"));
    }

    [Fact]
    public void Design_points_share_their_draws()
    {
        using var study = new LoneModel(Decay);
        var rows = study.Run("replicates=5", "sweep.grid.model.parameters.scale=[1, 3]").Rows("replicates");

        Assert.All(
            rows.GroupBy(row => row["run"]), pair => Near(3 * pair.First()["N.final"], pair.Last()["N.final"], 1e-9));
        Assert.Equal(10, rows.DistinctBy(row => row["N.final"]).Count());
    }

    [Fact]
    public void Members_have_columns_by_name_and_take_their_values_from_a_table()
    {
        using var study = new LoneModel(Stages);
        var table = study.Write("deaths.csv", "Death rates, 2020\n\nstage,death\nadult,0.1\negg,2\n");
        var row = study.Run($"model.values=[{table}]", "extinctionThreshold=1e-6").Rows("replicates")[0];

        Near(Math.Exp(-10), row["N[larva].final"], 1e-8);
        Near(Math.Exp(-10) + Math.Exp(-1), row["N.total.final"], 1e-8);
        Near(Math.Log(1e6) / 2, row["N[egg].extinctionTime"], 1e-8);
        Assert.Equal([2, 0], [row["N.total.survivors"], row["N.total.lost"]]);

        study.Write("deaths.csv", "species,death\nadult,0.1\n");
        Assert.Contains("no column is headed by the name of a set", study.Refusal($"model.values=[{table}]"));
    }

    [Fact]
    public void A_state_of_many_members_has_only_its_total_and_a_sweep_of_their_number_has_every_column()
    {
        using var study = new LoneModel("""
            sets: { n: 2 }
            initial:
              x[i in n]: i
            rates:
              x[i in n]: 1
            """);
        var run = study.Run("sweep.grid.model.sets.n=[2, 3, 51]");
        var rows = run.Rows("replicates");

        Assert.Equal([double.NaN, 13, double.NaN], rows.Select(row => Math.Round(row["x[3].final"], 9)));
        Near((51 * 52 / 2) + 510, rows[2]["x.total.final"], 1e-12);
        Assert.Contains("the total of x and not its members", Assert.Single(run.Study.Notes));
    }

    [Fact]
    public void A_series_is_on_the_models_clock_and_changes_no_result()
    {
        using var study = new LoneModel(Decay);
        string[] sets = ["start=1900", "replicates=2"];
        var run = study.Run([.. sets, "record.series.every=0.1"]);
        var rows = run.Rows("series").FindAll(row => row["replicate"] == 1);
        var rate = (double)JsonNode.Parse(run.Study.Replay(1, Cancellation))!["drawn"]!["rate"]!;

        Assert.Equal(2 * 101, rows.Count);
        Assert.Equal(["1900", "1900.1", "1910"], [rows[0].Text["time"], rows[1].Text["time"], rows[^1].Text["time"]]);
        Assert.All(rows, row => Near(
            row.Text["name"] == "N" ? Math.Exp(-rate * (row["time"] - 1900)) : row["time"], row["value"], 1e-9));
        Assert.Equal(study.Run(sets).Csv("replicates"), run.Csv("replicates"));
        Assert.Equal(1905, study.Run([.. sets, "record.series.from=1905"]).Rows("series")[0]["time"]);
        Assert.Contains("runs from 1900 to 1910", study.Refusal([.. sets, "record.series.from=5"]));
    }

    [Theory]
    [InlineData("events: { birth: { rate: N, set: { N: N + 1 } }, death: { rate: 1.05 * N, set: { N: N - 1 } } }")]
    [InlineData("rates: { N: 0.04 * N * white() }")]
    public void A_replay_follows_the_path_of_the_tables(string chance)
    {
        using var study = new LoneModel($"{{populations: N, initial: {{N: 30}}, {chance}}}");
        var run = study.Run("replicates=5", "start=5", "window=1", "record.series.every=1");
        var (row, trajectory) = (run.Rows("replicates")[4], run.Study.Trace(4, Cancellation)!);
        double[] path = [.. trajectory.Values.Select(values => values[0])];

        Assert.Equal([5, 15], [trajectory.Times[0], trajectory.Times[^1]]);
        Assert.All(trajectory.Times.Zip(trajectory.Times.Skip(1)), pair => Assert.True(pair.First < pair.Second));
        Assert.Equal(row["N.final"], path[^1]);
        Assert.Equal(row["N.final"], (double)JsonNode.Parse(run.Study.Replay(4, Cancellation))!["states"]!["N"]!);
        Assert.Equal(row["N.final"], run.Rows("series")[^1]["value"]);

        // A trajectory has points 0.01 apart, and so misses a peak by about 0.06 of the noise's strength.
        Assert.InRange(path.Max() / row["N.max"], 0.99, 1.0001);
        var area = Enumerable.Range(1, path.Length - 1)
            .Sum(at => (path[at] + path[at - 1]) / 2 * (trajectory.Times[at] - trajectory.Times[at - 1]));
        Near(row["N.mean"], area / 10, 1e-3);
    }

    [Fact]
    public void The_chance_of_extinction_and_the_bands_follow_from_the_distribution_of_a_draw()
    {
        using var study = new LoneModel(Decay);
        var run = study.Run("replicates=1000", $"extinctionThreshold={Math.Exp(-4)}");
        var group = run.Summary["groups"]![0]!;
        var state = group["states"]![0]!;
        var (curve, bands) = (state["extinction"]!, state["bands"]!);

        // It is lost by t if its rate is above 4 / t.
        Assert.All([30, 50, 80, 100], step =>
        {
            var chance = Math.Max(0, 1 - (40.0 / step)) / 0.9;
            Assert.Equal(chance, (double)curve["share"]![step]!, 3 * Math.Sqrt(chance * (1 - chance) / 1000));
        });
        Assert.Equal(4 / 0.55, (double)curve["medianTime"]!, 0.6);
        Assert.Equal((double)group["means"]!["N.lost"]!["low"]!, (double)curve["low"]![100]!, 1e-12);
        Assert.Equal(0.55, -Math.Log((double)bands["median"]![10]!), 0.1);
        Assert.Equal(0.145, -Math.Log((double)bands["q95"]![10]!), 0.045);
    }

    [Fact]
    public void Pooled_points_all_count_in_the_bands_of_their_group()
    {
        using var study = new LoneModel(Decay);
        var run = study.Run(
            "replicates=150", "sweep.grid.model.parameters.scale=[1, 3]", "sweep.poolOver=[model.parameters.scale]");
        var bands = run.Summary["groups"]![0]!["states"]![0]!["bands"]!;
        double AtStart(string quantile) => (double)bands[quantile]![0]!;

        Assert.Equal([1, 2, 3], [AtStart("q25"), AtStart("median"), AtStart("q75")]);
    }

    [Fact]
    public void A_large_sweep_lends_its_runs_but_for_those_whose_courses_it_did_not_keep()
    {
        using var study = new LoneModel("{parameters: {a: 1}, initial: {x: a}, rates: {x: -x}}");
        var earlier = study.Run("sweep.grid.model.parameters.a={from: 1, to: 256, steps: 256}");
        var fresh = study.Run("sweep.grid.model.parameters.a=[250, 7, 256]");
        var overlap = new Overlap(fresh.Study, earlier.Study);
        double[]? Taken(int replicate) => overlap.Take(replicate, number => earlier.Results[number], default)?.Values;

        Assert.Null(overlap.WhyNothing());
        Assert.Equal([null, fresh.Results[1].Values, fresh.Results[2].Values], [Taken(0), Taken(1), Taken(2)]);
    }

    [Fact]
    public void A_formula_can_name_a_members_column()
    {
        using var study = new LoneModel(Stages.Replace("[s in stage]: 1", "[s in stage]: uniform(0.5, 1)"));
        var run = study.Run("replicates=20", "window=1", "analysis.regress=['N[egg].final ~ N[egg].min']");
        var terms = run.Summary["analysis"]!["regressions"]![0]!["terms"]!.AsObject();

        Near(1, (double)terms.Last().Value!["estimate"]!, 1e-9);
    }

    [Fact]
    public void A_drawn_path_keeps_the_swing_of_a_cycle_that_is_too_fast_to_draw()
    {
        using var study = new LoneModel("{initial: {x: 1}, events: {flip: {every: 1, set: {x: -x}}}}");
        var path = study.Run("duration=30000").Summary["groups"]![0]!["states"]![0]!["paths"]![0]!;
        IEnumerable<double> Listed(string name) => path[name]!.AsArray().GetValues<double>();
        var points = Listed("time").Zip(Listed("value")).ToList();

        Assert.InRange(points.Count, 100, 1200);
        Assert.All(
            points.Where(point => point.First < 30000).GroupBy(point => (int)(point.First / 300)),
            span => Assert.Equal([-1, 1], span.Select(point => point.Second).Distinct().Order()));
    }

    [Fact]
    public void The_check_finds_nothing_in_a_wave_that_dies_away_and_tells_of_chaos()
    {
        using var damped = new LoneModel("{initial: {x: 1, v: 0}, rates: {x: v, v: -x - v}, outputs: {net: x + v}}");
        using var lorenz = new LoneModel("""
            initial: { x: 1, y: 1, z: 1 }
            rates: { x: 10 * (y - x), y: x * (28 - z) - y, z: x * y - 8 / 3 * z }
            """);
        var calm = InProcess.Run(damped.Open("duration=100"), isChecked: true);
        var wild = InProcess.Run(lorenz.Open("duration=60"), isChecked: true);

        Assert.Equal(1, (int)calm.Summary["accuracy"]!["checked"]!);
        Assert.Empty(calm.Warnings);
        Assert.Equal("chaos", (string?)wild.Summary["accuracy"]!["responses"]!["x.final"]!["verdict"]);
    }

    [Theory, InlineData("x", false), InlineData("2 + sin(t)", true)]
    public void Events_alone_are_checked_only_if_something_moves_between_them(string rate, bool isChecked)
    {
        using var study = new LoneModel($"{{initial: {{x: 1}}, events: {{e: {{rate: {rate}, set: {{x: 3 - x}}}}}}}}");

        Assert.Equal(isChecked, InProcess.Run(study.Open("replicates=3"), true).Summary["accuracy"] is not null);
    }

    [Fact]
    public void Until_stops_on_a_column_of_a_state()
    {
        using var study = new LoneModel(Decay);
        var run = study.Run("replicates=1000", "extinctionThreshold=0.01", "until={response: N.lost, within: 0.06}");

        Assert.True((bool)run.Summary["until"]!["met"]!);
        Assert.InRange((int)run.Summary["replicates"]!, 200, 600);
    }

    [Theory]
    [InlineData("{kind: dynamics}", "this study needs equations")]
    [InlineData("{kind: dynamics, model.name: classic}", "Run it with kind: persistence")]
    [InlineData("{kind: persistence, model.name: rosenzweig-macarthur}", "with kind: dynamics")]
    [InlineData("{kind: modules, model.name: rosenzweig-macarthur}", "with kind: dynamics")]
    [InlineData("{kind: dynamics, model.name: rosenzweig-macarthur, start: 1e12, duration: 1}", "lost in the rounding")]
    [InlineData("{kind: dynamics, model.name: rosenzweig-macarthur, record.species: true}", "follows no species")]
    public void A_study_that_cannot_run_is_told_what_to_do(string study, string cure) =>
        Assert.Contains(cure, Assert.Throws<BadInputException>(() => InProcess.Open(study)).Message);

    [Fact]
    public void A_start_is_checked_at_the_first_value_of_t()
    {
        using var study = new LoneModel("{parameters: {a: 1}, populations: N, initial: {N: a}, rates: {N: N / t}}");

        Assert.Contains("at the start, the rate of N is not finite", study.Refusal());
        Assert.Contains("a population can't be negative", study.Refusal("start=1", "model.parameters.a=-1"));
        Assert.Contains("lost at once", Assert.Single(study.Open("start=1", "model.parameters.a=0").Warnings));
        Near(11, study.Run("start=1").Rows("replicates")[0]["N.final"], 1e-8);
    }
}
