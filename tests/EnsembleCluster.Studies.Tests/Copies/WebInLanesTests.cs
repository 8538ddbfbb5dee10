using EnsembleCluster.Studies.Kinds.Persistence;
using EnsembleCluster.Studies.Tests.Recording;

namespace EnsembleCluster.Studies.Tests.Copies;

/// <summary>A small web of the user's own under a model file, whose runs share vectors.</summary>
public sealed class WebInLanesTests : IDisposable
{
    private const string Web = "predator,prey\nsnail,weed\nsnail,alga\nshrimp,alga\nperch,snail\nperch,shrimp\n";

    private readonly TempFolder folder = new();

    public static TheoryData<string> Models => ["bioenergetic", "classic", "binzer-end"];

    public void Dispose() => folder.Dispose();

    [Theory, MemberData(nameof(Models))]
    public void Its_runs_have_the_same_bits_together_alone_and_recorded(string model)
    {
        var study = Open(model);
        var together = new double[]?[study.ReplicateCount];

        study.ComputeTogether(
            [.. together.Select((_, run) => (long)run)], together, TestContext.Current.CancellationToken);

        Assert.NotNull(((PersistenceExperiment)study.Design.Points[0].Experiment).Source.Recipe.Lanes);
        Assert.Equal(new Recorded(study).Results.Select(result => result.Values), together);
        Assert.Equal(
            new Recorded(Open(model, "record={species: true, series: {every: 50}}")).Results.Select(one => one.Values),
            together);
    }

    [Theory, MemberData(nameof(Models))]
    public void Its_tables_agree_with_the_strict_solver(string model)
    {
        const string tables = "record={species: true, series: {every: 50}}";
        var found = new Recorded(Open(model, tables));
        var strict = new Recorded(Open(model, tables, "solver.precision=strict"));

        foreach (var table in (string[])["replicates", "species", "series"])
        {
            Assert.Equal(strict.Rows(table).Count, found.Rows(table).Count);
            foreach (var (one, exact) in found.Rows(table).Zip(strict.Rows(table)))
            {
                var differing = exact.Text.Keys.Where(column => one.Text[column] != exact.Text[column]);
                Assert.All(differing, column =>
                    Assert.Equal(exact[column], one[column], 1e-8 + (1e-5 * Math.Abs(exact[column]))));
            }
        }
    }

    private Study Open(string model, params string[] sets)
    {
        folder.Write("web.csv", Web);
        var study = "{kind: persistence, web.file: web.csv, duration: 300, replicates: 10, extinctionThreshold: 1e-6}";
        return StudyKinds.Open(folder.Write("study.yaml", study), [$"model.name={model}", .. sets]);
    }
}
