using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Equations;
using EnsembleCluster.Formats.Tables;
using EnsembleCluster.Studies.Inputs;

namespace EnsembleCluster.Studies.Models;

/// <summary>Reads a layer's links from a table with a row for each.</summary>
internal static class LayerTable
{
    private static readonly string[] Source = ["source", "from"];
    private static readonly string[] Target = ["target", "to"];

    /// <summary>A symmetric layer gets each link both ways.</summary>
    public static LayerLink[] Read(InputFile file, Layer layer, ModelWebs webs, string key, StudyContext context)
    {
        var table = Table.Read(file, context.TableOptions());
        var header = table.RequireHeader(Source, Target);
        header.RefuseLongRows();
        var sourceColumn = header.RequireColumn(Source);
        var targetColumn = header.RequireColumn(Target);
        var finder = new SpeciesFinder(file, webs.Names);
        List<LayerLink> links = [];
        foreach (var row in header.Body)
        {
            if ((finder.Find(row[sourceColumn]), finder.Find(row[targetColumn])) is not ({ } source, { } target))
            {
                continue;
            }

            if (source == target || (webs.Own is { } web && !LayerLinks.Allows(layer, web, source, target)))
            {
                throw row.Bad(
                    $"the layer {layer.Name} runs {layer.Constraints}, so it can't have this link. Remove it.");
            }

            links.Add(new(source, target));
        }

        context.NoteOn(file, table.Notes);
        finder.Report(context, key);
        if (links.Count == 0)
        {
            context.WarnOf(file, $"It lists no links, so the layer {layer.Name} is empty.");
        }

        if (header.Row.Filled.Count() > 2)
        {
            context.WarnOf(file, "A layer's links have no weights, so its other columns are unused.");
        }

        return layer.Symmetric ? LayerLinks.BothWays(links) : [.. links];
    }
}
