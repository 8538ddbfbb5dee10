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
            .Select(settings => (Settings: settings, Read: StudyModel.Of(settings, study.Design)))
            .Where(point => point.Read is not null)
            .GroupBy(
                point => (point.Settings.Model.Name, point.Settings.Model.File),
                point => new ModelPoint(point.Settings, point.Read!))
            .ToList();
        foreach (var (place, points) in models.Index())
        {
            var source = points.Key.File is { } path
                ? ModelFile.Read(FileAt(path, study))
                : ModelFile.Read(points.Key.Name!, ShippedModels.TextOf(points.Key.Name!));
            void Describe() => Write(page, source, [.. points], study);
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

    private static void Write(Page page, ModelSource source, ModelPoint[] points, Study study)
    {
        var model = points[0].Read.Checked;
        var choices = Array.ConvertAll(points, point => point.Settings.Model);
        if (model.Description.Length > 0)
        {
            page.Prose(model.Description);
        }

        var starts = points.Select(point => point.Settings.LongestRun(0).Start).Distinct().ToList();
        new EquationList(page, model).Write(starts is [var start] ? start : null);
        List<string> remarks =
        [
            .. ModelRemarks.OnStates(model),
            .. model.Sets.Select((set, place) => Describe(set, points.Select(one => one.Read.Checked.Sets[place]))),
            .. model.UsedForcings().Select(forcing => ModelRemarks.On(forcing, points.Select(one => one.Read))),
            .. model.Layers.Select(layer => Describe(layer, choices)),
            .. choices.SelectMany(one => one.Values).Distinct().Select(path => Describe(FileAt(path, study), model)),
            .. ModelRemarks.OnChance(model),
        ];
        if (remarks.Count > 0)
        {
            page.List(remarks);
        }

        if (model.Parameters.Count > 0)
        {
            page.Subsection("Parameters");
            var values = Array.ConvertAll(points, point => StudyModel.ParametersOf(point.Read.Checked, point.Settings));
            var rows = Declarations.Parameters(source).Select((parameter, place) =>
                new[] { parameter.Name, Values(values.Select(point => point[place])), Exactly(parameter.Default) });
            page.Table("", ["Parameter", "In this study", "In the model's file"], rows);
        }
    }

    private static string Describe(OwnSet set, IEnumerable<OwnSet> atPoints) => set.Members.Count > 0
        ? $"The set {set.Name} has the members {Format.Joined(set.Members)}, in that order."
        : $"The size of the set {set.Name} is {(set.SizedBy is null ? "" : $"{set.SizedBy} = ")}"
            + $"{Values(atPoints.Select(one => (double)one.Size))}.";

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
        var sets = model.Sets.Select(set => set.Name);
        var replaced = new ValueTable(table, sets).Headings.Intersect(names).DefaultIfEmpty("nothing");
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

    private sealed record ModelPoint(IRunsModel Settings, StudyModel Read);
}
