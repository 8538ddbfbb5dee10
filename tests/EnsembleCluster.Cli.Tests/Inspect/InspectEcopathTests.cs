using System.Text.Json.Nodes;

namespace EnsembleCluster.Cli.Tests.Inspect;

public sealed class InspectEcopathTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_model_is_shown_balanced_with_its_estimates_marked()
    {
        folder.Write("moor.csv", "group,B,PB,QB,EE\ngrass,,5,,0.24\nhare,2,1,4,\n");
        folder.Write("food.csv", "prey,hare\ngrass,1.5\nhare,0\n");
        string[] command = ["inspect", "moor.csv", "--diet", "food.csv"];

        var text = (await ConsoleProcess.RunAsync(folder.Root, command)).With(0).Output;
        var json = (await ConsoleProcess.RunAsync(folder.Root, [.. command, "--json"])).With(0).Output;

        Assert.Matches(@"grass +producer +10\* +5 +0\.24\s", text);
        Assert.Contains("Warning: The diet sums to more than 1 for 'hare' (1.5)", text);
        var groups = JsonNode.Parse(json)!["groups"]!;
        Assert.Equal(10, (double)groups[0]!["biomass"]!, 1e-12);
        var hare = groups[1]!;
        Assert.Equal(("hare", 1, 4, 0), ((string)hare["name"]!, (int)hare["pb"]!, (int)hare["qb"]!, (int)hare["ee"]!));
    }
}
