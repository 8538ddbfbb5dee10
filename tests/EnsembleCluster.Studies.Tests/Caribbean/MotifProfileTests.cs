using EnsembleCluster.Studies.Tests.Persistence;

namespace EnsembleCluster.Studies.Tests.Caribbean;

public sealed class MotifProfileTests
{
    // Four webs have these degrees. In each, a eats x and one of m and y, or eats m and y. Only this one has omnivory.
    [Fact]
    public void The_null_mean_is_that_over_every_web_with_the_same_degrees()
    {
        using var folder = new TempFolder();
        var web = folder.Write("web.csv", "predator,prey\na,m\na,x\nm,x\nb,y\n");

        var triads = InProcess.Run("{ kind: motif-profile, replicates: 4000 }", $"web.file={web}").Group()["triads"]!;

        Assert.Equal(13, triads.AsObject().Count);
        Assert.Equal([1, 0], triads.AtEach("omnivory.observed chain.observed"));
        Assert.Equal(0.25, triads.At("omnivory.nullMean"), 0.03);
        Assert.Equal(Math.Sqrt(3), triads.At("omnivory.z"), 0.15);
        Assert.True(double.IsNaN(triads.At("loop.z")));
    }

    [Fact]
    public void A_replayed_web_has_the_census_of_its_row()
    {
        var run = InProcess.Run("studies/motif-profile.yaml", "replicates=5");
        var replayed = run.Replayed(3);

        Assert.Equal(run.Group().At("links"), replayed.Each("links").Length);
        Assert.All(
            replayed["triads"]!.AsObject(),
            triad => Assert.Equal(run.Records()[3].At(triad.Key), (double)triad.Value!));
        Assert.Equal(1, run.Group()["profile"]!.AsObject().Sum(triad => Math.Pow((double?)triad.Value ?? 0, 2)), 1e-9);
    }
}
