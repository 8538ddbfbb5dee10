using System.Text.RegularExpressions;
using EnsembleCluster.Ecology.Webs;
using EnsembleCluster.Studies.Models;

namespace EnsembleCluster.Studies.Tests.Models;

/// <summary>Equations that are valid, and likely mean something other than their author thinks.</summary>
public partial class ModelWarningTests
{
    private const string Competition =
        "rates:\n  B[i]: B[i] * (1 - B[i] - sum(j in species, (i != j) * A[i,j] * B[j]))";

    private const string LinksOnly = "define:\n  A[i,j]: 2\n" + Competition;

    private const string FrozenDraw =
        "initial:\n  z: 0\nrates:\n  z: -z / 10 + normal(0, 1)\n  B[i]: B[i] * (1 + 0.1 * z - B[i])";

    [Theory]
    [InlineData(LinksOnly, "mine.yaml, line 4, column 57: A is defined on feeding links only")]
    [InlineData(FrozenDraw, "mine.yaml, line 4, column 16: normal(0, 1) is drawn once for each replicate")]
    public void The_warning_reaches_the_summary(string model, string warning)
    {
        using var study = new ModelStudy(model);
        Assert.Contains(warning, (string?)InProcess.Run(study.Path()).Summary["warnings"]![0]);
    }

    [Fact]
    public void The_key_that_is_advised_gives_a_value_for_every_pair()
    {
        var key = AdvisedKey().Match(Assert.Single(Warnings(LinksOnly))).Value;
        using var study = new ModelStudy($"define:\n  {key}: 2\n{Competition}");
        var opened = study.Open("duration=1e-6");

        // The plant, at 1, doesn't eat the grazer, at 2, and yet competes with it: 1 * (1 - 1 - 2 * 2).
        Assert.Equal(-4, (ModelStudy.Final(ModelStudy.Replay(opened), "plant") - 1) / 1e-6, 1e-3);
        Assert.Empty(opened.Warnings);
    }

    [Theory]
    [InlineData("A[i,j]: uniform(0, 1)", "-sum(p in producers, A[i,p] * B[p])", true)]
    [InlineData("A[i,j]: 2", "-sum(k in species, A[k,i] * B[k])", true)]
    [InlineData("A[i,j]: 2", "-A[i,i] * B[i]", true)]
    [InlineData("A[i,j]: 2", "sum(j in prey(i), sum(k in prey(i), A[j,k]))", true)]
    [InlineData("A[i,j]: 2", "sum(j in species, w[i,j] * A[i,j] + A[i,j])", true)]
    [InlineData("A[i,j]: 2", "sum(j in species, if(j in prey(i), 0, A[i,j]))", true)]
    [InlineData("A[i,j]: 2|C[i in species, j in species]: A[i,j] + 1", "sum(j in species, C[i,j])", true)]
    [InlineData("A[i,j]: 2", "sum(j in prey(i), A[i,j]) - sum(k in predators(i), A[k,i])", false)]
    [InlineData("A[i,j]: 2", "sum(j in species, (j in prey(i)) * A[i,j] * B[j])", false)]
    [InlineData("A[i,j]: 2", "sum(j in species, if(j in predators(i), A[j,i], 0))", false)]
    [InlineData("A[i,j]: 2", "sum(j in species, A[i,j] * B[j] * w[i,j] - w[j,i])", false)]
    [InlineData("F[i,j]: w[i,j] * B[j] / (1 + B[j])", "sum(j in species, F[i,j] - F[j,i])", false)]
    [InlineData("A[i,j]: 2|C[i, k in predators(i)]: A[k,i]", "sum(j in species, C[i,j])", false)]
    public void A_value_of_links_is_warned_of_where_it_is_read_off_them(string define, string rate, bool warns) =>
        Assert.Equal(warns ? [true] : [], Warnings(define, rate).Select(one => one.Contains("on feeding links only")));

    [Theory]
    [InlineData("", "B[i] * (uniform(0.5, 1.5) - B[i])", true)]
    [InlineData("", "B[i] * lognormal(0, 0.1) - B[i]^2", true)]
    [InlineData("eps[i]: normal(0, 1)", "B[i] * (1 + 0.1 * eps[i] - B[i])", true)]
    [InlineData("z: uniform(-1, 1)|kick: 0.1 * z", "B[i] - B[i]^2 + kick * B[i]", true)]
    [InlineData("g[i]: B[i] * (1 + normal(0, 0.1))", "g[i] - B[i]^2", true)]
    [InlineData("envNoise: lognormal(0, 1)|r: 2 * envNoise", "B[i] * (r - B[i])", true)]
    [InlineData("r[i]: normal(1, 0.1)", "B[i] * (r[i] - B[i])", false)]
    [InlineData("r[i]: 1 + normal(0, 0.1)", "B[i] * (r[i] - B[i])", false)]
    [InlineData("z[i]: normal(0, 1)|r[i]: exp(0.3 * z[i])", "B[i] * (r[i] - B[i])", false)]
    [InlineData("phase[i]: uniform(-pi, pi)", "B[i] * (sin(t + phase[i]) - B[i])", false)]
    [InlineData("best[i]: normal(0, 1)", "B[i] * (1 - (t - best[i])^2)", false)]
    [InlineData("A[i in species, j in species]: normal(0, 0.1)", "B[i] * sum(j in species, A[i,j] * B[j])", false)]
    public void A_draw_is_warned_of_where_it_looks_like_noise(string define, string rate, bool warns) =>
        Assert.Equal(warns ? [true] : [], Warnings(define, rate).Select(one => one.Contains("not noise in time")));

    [Fact]
    public void The_manuals_models_raise_no_alarm()
    {
        var models = Directory.GetFiles(Repository.PathTo("docs"), "*.md", SearchOption.AllDirectories)
            .SelectMany(page => File.ReadAllText(page).Split("```"))
            .Where(block => block.StartsWith("yaml\n", StringComparison.Ordinal) && block.Contains("\nrates:"))
            .ToList();
        var web = new FoodWeb(["water flea", "cod"], [new(1, 0)]);

        Assert.NotEmpty(models);
        Assert.All(models.Select(model => ModelFile.Read("m", model["yaml".Length..])), source =>
        {
            var suited = WebNeed.IsIn(source) ? source with { Web = web } : source with { HasWeb = false };
            Assert.Empty(ModelFile.Check(suited).Warnings);
        });
    }

    private static List<string> Warnings(string model) => ModelFile.Check(ModelFile.Read("m", model)).Warnings;

    private static List<string> Warnings(string define, string rate) =>
        Warnings($"define:\n  {define.Replace("|", "\n  ")}\nrates:\n  B[i]: {rate}");

    [GeneratedRegex(@"(?<=write its key as )[^\]]*\]")]
    private static partial Regex AdvisedKey();
}
