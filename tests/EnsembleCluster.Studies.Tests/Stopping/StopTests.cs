using System.Text.Json.Nodes;
using CsCheck;
using EnsembleCluster.Studies.Tests.Analysis;
using EnsembleCluster.Studies.Tests.Persistence;

namespace EnsembleCluster.Studies.Tests.Stopping;

/// <summary>Where a run stops, and what it then holds, is held against plain studies of fixed sizes.</summary>
public class StopTests
{
    private const string Webs = "kind: persistence, web.species: 10, duration: 20";

    private static readonly int[] Sizes = [80, 100, 125, 156, 195, 243];

    [Fact]
    public void A_run_stops_at_the_first_size_at_which_a_plain_study_is_precise_enough()
    {
        string[] sweeps =
        [
            "grid.dose: [0, 1]",
            "grid: { dose: [0, 1, 3], rain: [0, 2] }",
            "grid: { rain: [0, 2], dose: [1, 0] }, poolOver: [rain]",
        ];
        HashSet<int> stops = [];
        var anySweep = Gen.Int[0, sweeps.Length - 1].Select(place => sweeps[place]);
        Gen.Select(anySweep, Gen.Bool, Gen.Bool, Gen.Bool, Gen.Int[40, 110], Gen.Int[1, 999]).ForAll(
            input =>
            {
                var (sweep, hasOneSite, isContrast, isColumn, percent, seed) = input;
                var (key, response) = (hasOneSite ? "plots" : "sites", isColumn ? "moles" : "yield");
                var keys = $"seed: {seed}, loss: 0.05, {(hasOneSite ? "sites: 1" : "plots: 2")}, sweep: {{ {sweep} }}";
                var asked = $"analysis={{ responses: [{response}], contrasts: [dose] }}";
                var plain = Array.ConvertAll(Sizes, size => MeadowKind.Run(keys, $"{key}={size}", asked));
                JsonNode[] Judged(InProcess run) => isContrast
                    ? [.. run.Summary["analysis"]!.Each("contrasts").Select(one => one["difference"]!)]
                    : [.. run.Summary["analysis"]!.Each("responses")[0].Each("means")];
                var reaches = Array.ConvertAll(plain, run => Judged(run).Max(ReachOf));
                var within = percent / 100.0 * reaches[0];
                var look = Array.FindIndex(reaches, reach => reach <= within);
                var expected = plain[look < 0 ? ^1 : look];

                var contrast = isContrast ? "dose" : "false";
                var until = $"until={{ response: {response}, within: {within:R}, contrast: {contrast} }}";
                var stopped = MeadowKind.Run(keys, $"{key}={Sizes[^1]}", until, asked);
                var unanalysed = MeadowKind.Run(keys, $"{key}={Sizes[^1]}", until, "analysis.contrasts=false");

                var found = stopped.Summary["until"]!;
                Assert.Equal((look >= 0, Sizes[look < 0 ? ^1 : look]), ((bool)found["met"]!, (int)found["size"]!));
                Assert.Equal(found.ToJsonString(), unanalysed.Summary["until"]!.ToJsonString());
                Assert.Equal(RowsOf(expected), RowsOf(stopped));
                Assert.Equal(Judged(expected).Select(ReachOf), found.Each("estimates").Select(ReachOf), AreClose);
                Assert.Equal(Judged(expected).Select(ReachOf), Judged(stopped).Select(ReachOf), AreClose);
                stops.Add(look);
            },
            cases: 40);
        Assert.True(stops.Count >= 5 && stops.Contains(-1), string.Join(' ', stops));
    }

    [Theory]
    [InlineData($"{{ {Webs}, replicates: 2 }}", "web.count", "persistence")]
    [InlineData($"{{ {Webs}, web.count: 1 }}", "replicates", "totalBiomass")]
    [InlineData("{ kind: removal, web: { species: 10, count: 1 }, settle: 5, duration: 5 }", "replicates", "removed")]
    [InlineData("{ kind: robustness, web: { species: 8, connectance: 0.2 }, replicates: 2 }", "web.count", "")]
    [InlineData("{ kind: perturbation, web.species: 10, settle: 9, duration: 5 }", "web.count", "atRest")]
    [InlineData("{ kind: modules, duration: 20 }", "replicates", "chain")]
    [InlineData("{ kind: random-matrices, species: 5 }", "replicates", "stableShare")]
    [InlineData("studies/motif-profile.yaml", "replicates", "")]
    [InlineData("studies/shared-modules.yaml", "replicates", "")]
    [InlineData("studies/strong-chains.yaml", "replicates", "")]
    [InlineData("studies/stability.yaml", "replicates", "")]
    public void Each_kind_stops_with_the_rows_and_results_of_a_plain_study(string study, string key, string response)
    {
        var plain = InProcess.Run(study, $"{key}=80");
        response = response.Length > 0 ? response : plain.Study.Design.Responses[0].Name;
        var stopped = InProcess.Run(study, $"{key}=90", $"until={{ response: {response}, within: 1000 }}");

        var summary = stopped.Summary.AsObject();
        var until = summary["until"]!;
        Assert.Equal((true, key, 80), ((bool)until["met"]!, (string)until["key"]!, (int)until["size"]!));
        summary.Remove("until");
        Assert.Equal(plain.Summary.ToJsonString(), summary.ToJsonString());
        Assert.Equal(plain.Csv, stopped.Csv);
    }

    [Fact]
    public void Points_of_one_round_are_covered_evenly_up_to_their_own_caps()
    {
        var run = InProcess.Run(
            "{ kind: modules, duration: 5, sweep.grid.replicates: [30, 200, 90] }",
            "until={ response: persistence, within: 0.5 }");

        Assert.Equal([4 * 30, 4 * 80, 4 * 80], run.Summary.Each("groups").Select(group => (int)group["replicates"]!));
    }

    [Theory]
    [InlineData("response: yield", "")]
    [InlineData("response: yield, contrast: dose", "")]
    [InlineData("response: moles", "The target: moles")]
    [InlineData("response: yield, contrast: { dose: 1 }", "The target: difference in yield from dose = 1")]
    public void The_result_shows_the_targets_estimates_once(string target, string added)
    {
        var run = MeadowKind.Run($"sites: 90, sweep.grid.dose: [0, 1], until: {{ {target}, within: 9 }}");

        Assert.Equal(added, string.Concat(run.Headline.Further.Skip(1).Select(table => table.Title)));
    }

    [Fact]
    public void The_cap_is_warned_of_with_a_size_that_then_does()
    {
        const string Until = "until={ response: yield, within: 0.1 }";
        var capped = MeadowKind.Run("sites: 100", Until);

        var needed = (int)capped.Summary["until"]!["needed"]!;
        Assert.Equal((false, false), ((bool)capped.Summary["until"]!["met"]!, (bool)capped.Summary["partial"]!));
        Assert.Contains($"Set sites to {needed}, which should do", Assert.Single(capped.Warnings));
        var grown = MeadowKind.Run($"sites: {needed}", Until).Summary["until"]!;
        Assert.True((bool)grown["met"]!);
        Assert.InRange((int)grown["size"]!, needed / 2, needed);

        var looser = capped.Warnings[0].Split("until.within to ")[1].TrimEnd('.');
        Assert.Empty(MeadowKind.Run("sites: 100", Until, $"until.within={looser}").Warnings);
    }

    [Theory]
    [InlineData("sites: 100, sweep.grid.loss: [0, 1]", "there are no values at loss = 1. A larger study may not help.")]
    [InlineData("sites: 1, plots: 1", "too few or too alike for an interval. Set plots to 80 or more.")]
    public void A_missing_interval_has_not_met_any_target(string keys, string expected)
    {
        var run = MeadowKind.Run(keys, "until={ response: yield, within: 1000 }");

        Assert.False((bool)run.Summary["until"]!["met"]!);
        Assert.Equal(run.Study.ReplicateCount, (long)run.Summary["replicates"]!);
        Assert.Contains(run.Warnings, warning => warning.Contains(expected, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("web.count: 100000, replicates: 2", 320)]
    [InlineData("web.count: 1, replicates: 100000", 160)]
    public void The_solvers_check_lies_within_the_first_look_whatever_the_cap(string keys, int firstLook)
    {
        var study = InProcess.Open(
            $"{{ {Webs}, {keys}, sweep.grid.feeding.hillExponent: [1, 2] }}", "until={ response: links, within: 99 }");

        var checks = Enumerable.Range(0, firstLook).Select(replicate => study.Numbering.Find(replicate))
            .Where(one => study.Sample.Has(study.Design.Points[one.Point], one.Position));

        Assert.Equal(firstLook, study.Until!.FirstLook);
        Assert.Equal([6, 6], checks.CountBy(one => one.Point).Select(point => point.Value));
    }

    private static double ReachOf(JsonNode estimate) =>
        Math.Max(estimate.At("value") - estimate.At("low"), estimate.At("high") - estimate.At("value"));

    private static bool AreClose(double one, double other) => Math.Abs(one - other) < 1e-12;

    /// <summary>Without their numbers, which differ where a round is cut at its looks.</summary>
    private static IEnumerable<string> RowsOf(InProcess run) =>
        run.Csv.Split('\n').Select(row => row.Split(',', 2)[^1]).Order(StringComparer.Ordinal);
}
