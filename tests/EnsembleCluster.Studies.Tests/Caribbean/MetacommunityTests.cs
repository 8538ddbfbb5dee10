using EnsembleCluster.Studies.Tests.Persistence;

namespace EnsembleCluster.Studies.Tests.Caribbean;

public sealed class MetacommunityTests
{
    // The variances are from an independent integration. The paper gives the losses of the first and last rows.
    [Theory]
    [InlineData("chain", 0, new[] { 0.1721, 0.0066, 0.2255 }, new[] { 2.0, 0, 3 })]
    [InlineData("chain", 1, new[] { 0.0025, 0.0104, 0.0211 }, new[] { 0.0, 0, 0 })]
    [InlineData("omnivory", 0, new[] { 0.0464, 0.1650, 0.0477 }, new[] { 0.0, 3, 0 })]
    [InlineData("omnivory", 1, new[] { 0.0228, 0.0615, 0.2359 }, new[] { 0.0, 0, 2 })]
    public void The_papers_set_up_gives_the_known_variances_and_losses(
        string motif, int d, double[] variances, double[] lost)
    {
        var run = InProcess.Run("studies/metacommunity.yaml", $"motifs=[{motif}]", $"dispersal=[{d}]");
        var end = run.Group()["motifs"]!.Each(motif).Single();

        Figures.AssertRounded(variances, end.AtEach("basal.variance middle.variance top.variance"), 4);
        Assert.Equal(lost, end.AtEach("basal.lost middle.lost top.lost"));
        Assert.Equal(end.At("top.variance"), run.Records()[0].At("topVariance"));
    }

    [Fact]
    public void With_omnivory_a_level_passes_one_and_is_not_clamped() => Assert.Equal(
        1.11, InProcess.Run("{ kind: metacommunity, motifs: [omnivory], dispersal: [0] }")
            .Records()[0].At("fullest"), 0.005);

    // Alike and without predation, the modules split Levins' 1 − m/c of the sites equally.
    [Theory]
    [InlineData(2, 1)]
    [InlineData(9, 5)]
    public void Any_number_of_communities_and_modules_can_be_run(int communities, int modules)
    {
        var run = InProcess.Run(
            "{ kind: metacommunity, motifs: [chain], dispersal: [0.3], duration: 300, predation: { first: 0, "
            + "last: 0 } }",
            "reproduction.basal={first: 2, last: 2}",
            $"communities={communities}",
            $"modules={modules}");
        var basal = run.Group()["motifs"]!.Each("chain")[0]["basal"]!.Each("occupancies");

        Figures.AssertRounded([.. Enumerable.Repeat(0.9 / modules, communities)], basal.Select(one => (double)one), 6);
        Assert.Equal(modules, run.Replayed(0).Each("modules").Length);
    }
}
