using System.CommandLine;
using System.Text.Json;
using EnsembleCluster.Formats;
using EnsembleCluster.Formats.Webs;
using EnsembleCluster.Studies.Summaries;

namespace EnsembleCluster.Cli.Inspect;

internal static class InspectCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "A food web, or an Ecopath model." };
        var direction = new Option<string>("--direction")
        {
            Description = "Who comes first: in an edge list's columns, at an arrow's tail, or in a matrix's rows.",
        }.AcceptOnlyFromAmong("predator-prey", "prey-predator");
        var diet = new Option<string>("--diet") { HelpName = "FILE", Description = "An Ecopath model's diet table." };
        var exclude = new Option<string[]>("--exclude") { HelpName = "NAME", Description = "A species to leave out." };
        var json = new Option<bool>("--json") { Description = "Print JSON." };
        var command = new Command(
            "inspect", "Describes a food web or an Ecopath model, and says how the file was read.")
        {
            file, direction, diet, exclude, json,
        };
        command.SetAction(parsed =>
        {
            var inspection = Inspect(new(
                InputFile.Read(parsed.GetRequiredValue(file)),
                parsed.GetValue(diet) is { } path ? InputFile.Read(path) : null,
                parsed.GetValue(direction) is { } given ? Enum.Parse<Direction>(given.Replace("-", ""), true) : null)
            {
                Exclude = parsed.GetValue(exclude) ?? [],
            });
            Terminal.Print(parsed.GetValue(json)
                ? JsonSerializer.Serialize(inspection.Json, Json.Indented)
                : string.Join('\n', inspection.Lines.Select(Wording.Printable)));
        });
        return command;
    }

    private static Inspection Inspect(InspectRequest request) =>
        EcopathInspection.Of(request) ?? WebInspection.Of(request);
}
