using MathNet.Numerics.LinearRegression;

namespace EnsembleCluster.Studies.Tests.Persistence;

public sealed class OutcomeTests
{
    private static readonly InProcess Run =
        InProcess.Run("{ kind: persistence, web: { species: 36, count: 20 }, replicates: 3, duration: 2000 }");

    [Fact]
    public void The_regression_is_that_of_the_table()
    {
        string[] motifs = [.. Outputs.Modules, "other"];
        var rows = Run.Records();
        var expected = MultipleRegression.QR(
            [.. rows.Select(row => motifs.Select(motif => row.At(motif)).ToArray())],
            [.. rows.Select(row => row.At("persistence"))],
            intercept: true);

        Assert.Equal(rows.Average(row => row.At("persistence")), Run.Group().At("meanPersistence"), 1e-12);
        Assert.Equal(rows.Average(row => row.At("totalBiomass")), Run.Group().At("outcomes.totalBiomass.value"), 1e-12);
        foreach (var (term, estimate) in motifs.Prepend("intercept").Zip(expected))
        {
            Assert.Equal(estimate, Run.Group().At($"regression.terms.{term}.estimate"), 1e-10);
        }
    }

    [Fact]
    public void A_replay_tells_the_same_story_as_its_row()
    {
        foreach (var (replicate, row) in Run.Records().Index().Take(12))
        {
            var line = Run.Replayed(replicate);
            var (species, links) = (line.Each("species"), line.Each("links"));
            var lost = species.Where(one => one["extinctionTime"] is not null).ToList();
            var masses = species.ToDictionary(one => (string)one["name"]!, one => one.At("logMass"));
            var ratios = links.Where(link => (string)link["predator"]! != (string)link["prey"]!)
                .Select(link => masses[(string)link["predator"]!] - masses[(string)link["prey"]!]);

            Assert.Equal(row["extinct"], string.Join('|', lost.Select(one => (string)one["name"]!)));
            Assert.Equal((36 - lost.Count) / 36.0, row.At("persistence"));
            Assert.Equal(links.Length, row.At("links"));
            Assert.Equal(ratios.Average(), row.At("logRatioMean"), 1e-9);
            Assert.All(Outputs.Modules, motif => Assert.Equal(row.At(motif), line.At($"motifs.{motif}")));
            Assert.All(lost, one => Assert.Equal((0, true), (one.At("finalBiomass"), one["cause"] is not null)));
            Assert.Equal(
                species.Select(one => one.At("finalBiomass")),
                Run.Study.Trace(replicate, TestContext.Current.CancellationToken)!.Values[^1]);
        }
    }

    [Fact]
    public void A_study_of_many_groups_keeps_only_the_main_regression()
    {
        var group = InProcess.Run(
            "{ kind: persistence, web: { species: 12, count: 8 }, replicates: 1, duration: 2000 }",
            $"sweep.grid={{biomasses.high: [{string.Join(',', Enumerable.Range(1, 101))}]}}").Group();

        Assert.Equal(8, group.At("regression.clusters"));
        Assert.Equal((null, null), (group["groundedRegression"], group["survivalByRank"]));
        Assert.Equal(20, Run.Group().At("groundedRegression.clusters"));
    }

    [Fact]
    public void Survival_by_rank_is_counted_from_the_lost_names()
    {
        var lost = Run.Records().ConvertAll(row => row["extinct"].Split('|'));

        Assert.Equal(
            Enumerable.Range(0, 36).Select(rank => lost.Count(names => !names.Contains($"s{rank}")) / 60.0),
            Run.Group().Each("survivalByRank").Select(share => (double)share));
    }
}
