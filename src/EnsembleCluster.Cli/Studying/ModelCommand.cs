using System.CommandLine;
using EnsembleCluster.Studies.Models;

namespace EnsembleCluster.Cli.Studying;

internal static class ModelCommand
{
    public static Command Create()
    {
        var name = new Argument<string?>("NAME")
        {
            Description = "A shipped model. Leave it out to list them.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command("model", "Prints a model to start from: ensemble model classic > mine.yaml")
        {
            name,
        };
        command.SetAction(parsed =>
            Console.Out.Write(parsed.GetValue(name) is { } given ? ShippedModels.TextOf(given) : Listing()));
        return command;
    }

    private static string Listing()
    {
        var width = ShippedModels.Names.Max(name => name.Length);
        string Line(string name) => $"{name.PadRight(width)}  {ShippedModels.DescriptionOf(name)}\n";
        var byNeed = ShippedModels.Names.ToLookup(ShippedModels.NeedsWeb, Line);
        return $"{string.Concat(byNeed[true])}\nThese need no web, and run with kind: dynamics.\n"
            + string.Concat(byNeed[false]);
    }
}
