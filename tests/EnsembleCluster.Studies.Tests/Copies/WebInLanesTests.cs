using EnsembleCluster.Studies.Kinds.Persistence;
using EnsembleCluster.Studies.Tests.Recording;

namespace EnsembleCluster.Studies.Tests.Copies;

/// <summary>A web of the user's own under a model file, whose runs share vectors.</summary>
public sealed class WebInLanesTests : IDisposable
{
    private const string Web = "predator,prey\nsnail,weed\nsnail,alga\nshrimp,alga\nperch,snail\nperch,shrimp\n";

    private const string Tables = "record={species: true, series: {every: 50}}";

    private const string Noisy = """
        parameters: { sigma: 0.1 }
        define:
          own[i]: white()
          weather: red(5)
          x[i in consumers]: 0.2 * M[i]^-0.05
          F[i,j]: w[i,j] * B[j] / (0.5 + 2 * B[i] + sum(k in prey(i), w[i,k] * B[k]))
          eaten[i]: sum(k in predators(i), 6 * x[k] * B[k] * F[k,i] / 0.85)
        rates:
          B[i in producers]: B[i] * (1 + 0.1 * weather - B[i]) - eaten[i] + sigma * B[i] * own[i]
          B[i in consumers]: x[i] * B[i] * (6 * sum(j in prey(i), F[i,j]) - 1) - eaten[i] + sigma * B[i] * own[i]
        outputs:
          grazing: sum(i in producers, eaten[i])
        """;

    private readonly TempFolder folder = new();

    public static TheoryData<string> Models => ["bioenergetic", "classic", "binzer-end"];

    public void Dispose() => folder.Dispose();

    [Theory, MemberData(nameof(Models))]
    public void Its_runs_have_the_same_bits_together_alone_and_recorded(string model)
    {
        var study = Open(model);

        Assert.True(HasLanes(study));
        Assert.Equal(Together.AsAlone(study), Together.AsAlone(Open(model, Tables)));
    }

    [Theory, MemberData(nameof(Models))]
    public void Its_tables_agree_with_the_strict_solver(string model)
    {
        var found = new Recorded(Open(model, Tables));
        var strict = new Recorded(Open(model, Tables, "solver.precision=strict"));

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

    [Fact]
    public void A_large_noisy_webs_runs_have_the_same_bits_together_alone_and_recorded()
    {
        // A run with no noise is turned away from its lane.
        const string Sweep = "sweep.grid.model.parameters.sigma=[0, 0.1]";

        Assert.True(HasLanes(OpenNoisy(Sweep)));
        Assert.Equal(Together.AsAlone(OpenNoisy(Sweep)), Together.AsAlone(OpenNoisy(Sweep, Tables)));
    }

    [Fact]
    public void A_large_noisy_webs_tables_agree_with_finer_steps_in_doubles_on_the_same_paths()
    {
        var found = new Recorded(OpenNoisy(Tables));
        var fine = new Recorded(OpenNoisy(Tables, "solver.precision=high"));

        Assert.Contains(fine.Rows("species"), row => row["extinctionTime"] > 0);
        Assert.NotEqual(fine.Results[0].Values, found.Results[0].Values);
        foreach (var table in (string[])["replicates", "species", "series"])
        {
            Assert.Equal(fine.Rows(table).Count, found.Rows(table).Count);
            foreach (var (one, close) in found.Rows(table).Zip(fine.Rows(table)))
            {
                var differing = close.Text.Keys.Where(column => one.Text[column] != close.Text[column]);
                Assert.All(differing, column => Assert.Equal(close[column], one[column], 0.02 * close[column]));
            }
        }
    }

    private static bool HasLanes(Study study) =>
        ((PersistenceExperiment)study.Design.Points[0].Experiment).Source.Recipe.Lanes is not null;

    // Of 30 species, each but the first six eats four of the nine before it.
    private Study OpenNoisy(params string[] sets)
    {
        var random = new Random(1);
        var links = Enumerable.Range(6, 24).SelectMany(predator => Enumerable.Range(1, Math.Min(predator, 9))
            .OrderBy(_ => random.Next())
            .Take(4)
            .Select(gap => $"s{predator},s{predator - gap}\n"));
        folder.Write("large.csv", "predator,prey\n" + string.Concat(links));
        folder.Write("noisy.yaml", Noisy);
        var study = "{kind: persistence, web.file: large.csv, model.file: noisy.yaml, duration: 100, replicates: 3}";
        return StudyKinds.Open(folder.Write("study.yaml", study), ["extinctionThreshold=0.01", .. sets]);
    }

    private Study Open(string model, params string[] sets)
    {
        folder.Write("web.csv", Web);
        var study = "{kind: persistence, web.file: web.csv, duration: 300, replicates: 10, extinctionThreshold: 1e-6}";
        return StudyKinds.Open(folder.Write("study.yaml", study), [$"model.name={model}", .. sets]);
    }
}
