using System.Text.Json.Nodes;

namespace EnsembleCluster.Cli.Tests.Inspect;

public sealed class InspectWebTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_headerless_list_is_described_once_its_direction_is_given()
    {
        folder.Write("bay.txt", "cod eel\nseal cod\nseal eel\ngull seal\nnet gull\n");
        Assert.Contains("Set --direction", (await InspectAsync("bay.txt")).With(2).Errors);

        var ended = await InspectAsync("bay.txt", "--direction", "predator-prey", "--exclude", "net", "--json");
        var web = JsonNode.Parse(ended.With(0).Output)!;
        Assert.Equal((4, 4, 0.25), ((int)web["species"]!, (int)web["links"]!, (double)web["connectance"]!));
        Assert.Equal(
            """{"chain":2,"omnivory":1,"exploitative":0,"apparent":0,"other":0}""", web["motifs"]!.ToJsonString());
        Assert.Equal(3.5, (double)web["maxTrophicLevel"]!);
    }

    [Fact]
    public async Task Unfed_species_are_named_and_their_names_stay_text()
    {
        folder.Write("bay.csv", "predator,prey\nhare,grass\n\u001B[31mgrub,\u001B[31mgrub\nyin,yang\nyang,yin\n");
        var text = (await InspectAsync("bay.csv")).With(0).Output;
        Assert.Contains(@"'\u001b[31mgrub' eats only itself", text);
        Assert.Contains("No food chain leads from 'yin', 'yang' down to a producer", text);
        Assert.Matches(@"Highest trophic level +2\.00", text);
        Assert.DoesNotContain('\u001B', text);
    }

    [Fact]
    public async Task A_web_with_no_producer_has_no_trophic_levels()
    {
        folder.Write("bay.csv", "predator,prey\nyin,yang\nyang,yin\n");
        var web = JsonNode.Parse((await InspectAsync("bay.csv", "--json")).With(0).Output)!;
        Assert.Null(web["maxTrophicLevel"]);
        Assert.Contains("no producer", (string)web["problems"]![0]!);
    }

    private Task<Ended> InspectAsync(params string[] arguments) =>
        ConsoleProcess.RunAsync(folder.Root, ["inspect", .. arguments]);
}
