using System.Globalization;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Equations;
using EnsembleCluster.Reports.Pages;
using EnsembleCluster.Studies.Models;

namespace EnsembleCluster.Reports.Models;

/// <summary>The equations of a study's model files with their parameters, for any kind of study.</summary>
internal static class ModelSection
{
    private const int MostInView = 2;
    private const int MostValuesListed = 8;

    public static void Write(Page page, Study study)
    {
        var models = study.Design.Points
            .Select(point => point.Settings)
            .OfType<IRunsModel>()
            .Where(settings => settings.Model.IsChosen())
            .GroupBy(settings => (settings.Model.Name, settings.Model.File))
            .ToList();
        foreach (var (place, points) in models.Index())
        {
            var source = points.Key.File is { } path
                ? ModelFile.Read(FileAt(path, study))
                : ModelFile.Read(points.Key.Name!, ShippedModels.TextOf(points.Key.Name!));
            void Describe() =>
                Write(page, (CheckedModel)study.Design.Kept[points.First().Model], [.. points], study);
            if (models.Count <= MostInView)
            {
                page.Section($"The model: {source.Name}");
                Describe();
                continue;
            }

            if (place == 0)
            {
                page.Section("The models");
            }

            page.Fold(source.Name, Describe);
        }
    }

    private static InputFile FileAt(DataPath path, Study study) => study.Bundle.Files.First(path.Covers);

    private static void Write(Page page, CheckedModel model, IRunsModel[] settings, Study study)
    {
        var points = Array.ConvertAll(settings, point => point.Model);
        if (model.Description.Length > 0)
        {
            page.Prose(model.Description);
        }

        page.Prose(
            (model.HasWeb
                ? "B is biomass and M is body mass. Where a symbol has two species, the first eats the second, unless "
                    + "its line gives other sets. "
                : "")
            + "A quantity is 0 outside the sets that it is defined on.");
        var (define, rates, initial, outputs) = model.Written;
        Equations(page, "Rates", rates.Select(MathMarkup.OfRate));
        Equations(page, "Definitions", define.Select(MathMarkup.OfDefinition));
        Equations(page, "Starting values", initial.Select(MathMarkup.OfStart));
        Equations(page, "Outputs, each averaged over the closing window", outputs.Select(MathMarkup.OfDefinition));

        List<string> remarks =
        [
            .. model.Sets.Select(set => $"The size of the set {set.Name} is "
                + $"{Values(points.Select(point => (double)point.Sets.GetValueOrDefault(set.Name, set.Size)))}."),
            .. model.Layers.Select(layer => Describe(layer, points)),
            .. points.SelectMany(point => point.Values).Distinct().Select(path => Describe(FileAt(path, study), model)),
            .. model.Streams.Count > 0 ? ["Each draw is made once for each run and element."] : Array.Empty<string>(),
        ];
        if (remarks.Count > 0)
        {
            page.List(remarks);
        }

        if (model.Parameters.Count > 0)
        {
            page.Subsection("Parameters");
            var values = Array.ConvertAll(settings, point => StudyModel.ParametersOf(model, point));
            var rows = model.Parameters.Select((parameter, place) =>
                new[] { parameter.Name, Values(values.Select(point => point[place])), Exactly(parameter.Default) });
            page.Table("", ["Parameter", "In this study", "In the model's file"], rows);
        }
    }

    private static void Equations(Page page, string title, IEnumerable<string> lines)
    {
        if (lines.ToList() is [_, ..] markup)
        {
            page.Subsection(title);
            page.Equations(markup);
        }
    }

    private static string Describe(Layer layer, ModelSettings[] points)
    {
        var files = points.Select(point => point.Layers.GetValueOrDefault(layer.Name)?.Value ?? layer.File).Distinct();
        var origins = files.Select(file => file is null
            ? $"drawn for each web, with {layer.SizeAsWritten}{(layer.OrFewer ? ", or as many as fit" : "")}"
            : $"read from {Path.GetFileName(file)}");
        return $"The layer {layer.Name} runs {layer.Constraints}. It is {string.Join(", or ", origins)}.";
    }

    private static string Describe(InputFile table, CheckedModel model)
    {
        var names = model.Quantities.Concat(model.States.Select(state => state.Start).OfType<Quantity>())
            .Where(quantity => quantity.Shape.IndexCount > 0)
            .Select(quantity => quantity.Name);
        var replaced = new ValueTable(table).Headings.Intersect(names).DefaultIfEmpty("nothing");
        return $"For the rows that it lists, {Path.GetFileName(table.Name)} replaces {string.Join(", ", replaced)}.";
    }

    private static string Values(IEnumerable<double> values) => values.Distinct().Order().ToArray() switch
    {
        [var only] => Exactly(only),
        { Length: <= MostValuesListed } few => string.Join(", ", few.Select(value => Format.Short(value))),
        var many => $"{Format.Short(many[0])} to {Format.Short(many[^1])}",
    };

    private static string Exactly(double value) =>
        value.ToString(CultureInfo.InvariantCulture).Replace('E', 'e').Replace('-', '−');
}
