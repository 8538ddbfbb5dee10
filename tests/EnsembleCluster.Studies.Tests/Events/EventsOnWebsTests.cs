using EnsembleCluster.Studies.Tests.Models;
using EnsembleCluster.Studies.Tests.Recording;

namespace EnsembleCluster.Studies.Tests.Events;

public class EventsOnWebsTests
{
    private const string Logistic = "rates:\n  B[i]: B[i] * (1 - B[i])\n";
    private const string Noisy = "rates:\n  B[i]: B[i] * (1 + 0.1 * red(3) - B[i]) + 0.2 * B[i] * white()\n";
    private const string Storms = "events:\n  storm[i]:\n    rate: 0.3\n    set:\n      B[i]: B[i] * uniform(0.2, 1)\n";

    private static readonly string[] Perturbation =
        ["kind=perturbation", "settle=30", "duration=30", "disturbance.species=[grazer]", "replicates=4"];

    [Fact]
    public void Means_and_ranges_take_in_the_jumps_and_a_further_population_is_no_species()
    {
        using var study = new ModelStudy("""
            populations: [Z]
            initial: { Z: 1000 }
            rates:
              B[i]: -B[i]
              Z: -100 * Z
            events:
              refill: { every: 1, set: { B: 2 } }
            """);
        var run = Run(study, "duration=20", "record.species=true");

        Assert.All(run.Rows("species"), row =>
        {
            Assert.Equal(2, row["final"]);
            Assert.Equal(2 * (1 - Math.Exp(-1)), row["mean"], 1e-5);
            Assert.Equal(2 * Math.Exp(-1), row["min"], 1e-7);
            Assert.Equal(2, row["max"], 1e-12);
        });
        Assert.Equal(1, run.Rows("replicates")[0]["persistence"]);
    }

    [Theory]
    [InlineData("")]
    [InlineData("initial: { x: 1 }\nrates: { x: -x }")]
    [InlineData("populations: [x]\ninitial: { x: 1 }\nrates: { x: -x }")]
    public void A_web_can_run_in_discrete_time(string more)
    {
        using var study = new ModelStudy($"""
            events:
              year:
                every: 1
                set:
                  B[plant]: B[plant] + 1
                  B[grazer]: B[grazer] - 0.75
            {more}
            """);
        var rows = Run(study, "duration=20", "record.species=true").Rows("species");

        var plant = rows.Single(row => row.Text["species"] == "plant");
        Assert.Equal([21, 19.5, 19, 21], [plant["final"], plant["mean"], plant["min"], plant["max"]], Close);
        Assert.Equal(3, rows.Single(row => row.Text["species"] == "grazer")["extinctionTime"]);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(0)]
    public void An_event_at_the_end_of_the_settling_fires_once_and_a_removal_can_set_one_off(int settle)
    {
        using var study = new ModelStudy(Logistic + """
            initial: { ticks: 0, noticed: -1 }
            events:
              tick: { every: 5, from: 0, set: { ticks: ticks + 1 } }
              notice: { when: "B[grazer] < 0.01", set: { noticed: t } }
            outputs: { count: ticks, seen: noticed }
            """);
        var rows = Run(study, "kind=removal", $"settle={settle}", "duration=9").Rows("replicates");

        var removal = rows.Single(row => row.Text["species"] == "grazer");
        Assert.Equal(2 + (settle / 5), removal["count"], 1e-9);
        Assert.Equal(settle, removal["seen"], 1e-9);
    }

    [Theory]
    [InlineData(Logistic + Storms)]
    [InlineData(Noisy)]
    [InlineData(Noisy + Storms)]
    public void A_control_and_its_treatment_share_their_chance_and_measures_of_rest_are_withheld(string model)
    {
        using var study = new ModelStudy(model);
        var run = Run(study, [.. Perturbation, "record.pairs=true"]);

        // The two species are independent, so only chance that is not shared could part the plant from its control.
        var plants = run.Rows("pairs").FindAll(row => row.Text["species"] == "plant");
        Assert.All(plants, row => Assert.Equal(row["control"], row["treated"], 1e-3));
        Assert.Equal(4, plants.Select(row => Math.Round(row["control"], 4)).Distinct().Count());
        Assert.All(run.Rows("replicates"), row =>
        {
            Assert.InRange(row["resistance"], -1, -0.01);
            Assert.Equal(["", "", ""], [row.Text["returnTime"], row.Text["resilience"], row.Text["reactivity"]]);
        });
        Assert.StartsWith(
            "The measures returnTime, resilience and reactivity are withheld. A web under noise or random events",
            (string?)Assert.Single(run.Summary["warnings"]!.AsArray()),
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_map_has_a_return_time_but_no_resilience_and_takes_no_press()
    {
        using var study = new ModelStudy("events:\n  year:\n    every: 1\n    set:\n      B[i]: (1 + B[i]) / 2");
        var row = Run(study, Perturbation).Rows("replicates")[0];

        // The gap of a half is halved each year, and is first under 1% after six.
        Assert.Equal(6, row["returnTime"], 0.01);
        Assert.Equal("", row.Text["resilience"]);
        Assert.Contains("only events change B", study.Refusal([.. Perturbation, "disturbance.type=press"]));
    }

    [Theory]
    [InlineData(Logistic + Storms, "kind=persistence")]
    [InlineData(Noisy + Storms, "kind=persistence")]
    [InlineData(Noisy, "kind=removal", "settle=5")]
    [InlineData(Noisy, "kind=robustness", "method=dynamic", "settle=5")]
    [InlineData(Logistic + Storms, "kind=removal", "settle=5")]
    [InlineData(Logistic + Storms, "kind=robustness", "method=dynamic", "settle=5")]
    public void A_replicate_is_the_same_whatever_is_recorded_and_others_differ(string model, params string[] sets)
    {
        using var study = new ModelStudy($"{model}outputs:\n  total: sum(i in species, B[i])");
        string[] common = [.. sets, "duration=20", "replicates=3"];
        var plain = Run(study, common);

        Assert.Equal(plain.Csv("replicates"), Run(study, [.. common, "record.series.every=0.3"]).Csv("replicates"));
        Assert.InRange(plain.Rows("replicates").Select(row => row["total"]).Distinct().Count(), 3, 6);
    }

    [Theory]
    [InlineData(Logistic + Storms)]
    [InlineData(Noisy)]
    [InlineData(Noisy + Storms)]
    public void A_replay_follows_the_path_of_the_series(string model)
    {
        using var study = new ModelStudy(model);
        var run = Run(study, "duration=20", "replicates=2", "record.series.every=20");

        var last = run.Rows("series").Last(row => row.Text["index"] == "plant");
        Assert.Equal(last["value"], ModelStudy.Final(ModelStudy.Replay(run.Study, 1), "plant"));
        Assert.NotEqual(last["value"], ModelStudy.Final(ModelStudy.Replay(run.Study, 0), "plant"));
    }

    [Fact]
    public void An_event_that_cannot_do_what_it_seems_to_is_pointed_out_before_the_run()
    {
        using var study = new ModelStudy(Logistic + """
            parameters: { gap: 1 }
            events:
              late: { every: 365 * gap, set: { B: 1 } }
              cull: { when: "B[grazer] > 1", set: { B: 1 } }
            """);

        Assert.Collection(
            study.Open().Warnings,
            warning => Assert.Contains("line 5, column 3: late never fires", warning, StringComparison.Ordinal),
            warning => Assert.Contains("cull holds at the start", warning, StringComparison.Ordinal));
        Assert.Contains("the limit is 1,000,000", study.Refusal("model.parameters.gap=1e-12"));
    }

    private static bool Close(double expected, double found) => Math.Abs(found - expected) < 1e-9;

    private static Recorded Run(ModelStudy study, params string[] sets) => new(study.Open(sets));
}
