using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Equations;
using EnsembleCluster.Studies.Communities.Choices;
using EnsembleCluster.Studies.Inputs;

namespace EnsembleCluster.Studies.Models;

/// <summary>One design point's model file, with its parameters and tables.</summary>
/// <param name="Name">The shipped model's, or the file's.</param>
/// <param name="Checked">One object for all the points that share a file.</param>
/// <param name="Parameters">The value of each of the model's, at this point.</param>
internal sealed record StudyModel(
    string Name,
    CheckedModel Checked,
    double[] Parameters,
    IReadOnlyDictionary<string, ListedValue[]> Values,
    IReadOnlyDictionary<string, LayerLink[]> Layers)
{
    public static readonly string[] BuiltInKeys = ["feeding", "producers", "metabolism", "harvest"];
    private static readonly string[] ModelKeys =
        ["model.parameters", "model.sets", "model.values", "model.layers", "model.forcing"];

    public required StudyForcing Forcing { get; init; }

    /// <summary>Whether two runs on one web can differ by the model's own draws.</summary>
    public bool HasDraws => Checked.Streams.Count > 0;

    public bool ReadsStrengths => ReadsStrengthsIn(Checked);

    /// <summary>Null if the point runs the built-in equation.</summary>
    /// <param name="webs"><see cref="ModelWebs.None"/> for a study without any.</param>
    public static StudyModel? Read(IRunsModel settings, ModelWebs webs, StudyContext context)
    {
        var choice = settings.Model;
        foreach (var key in ModelKeys)
        {
            context.RefuseUnused<StudySettings>(
                key, "model.name or model.file", point => ((IRunsModel)point).Model.IsChosen());
        }

        if (!choice.IsChosen())
        {
            return null;
        }

        RefuseContradictions(choice, webs, context);
        var paths = string.Join('\n', choice.Values.Select(path => path.Value));
        var source = context.Once(
            (choice.Name, choice.File), () => WebNeed.Suit(SourceOf(choice, context), webs, choice.Key(), context));
        string[] sets = [.. source.Sets.Select(set => set.Key.Text)];
        var tables = context.Once((paths, string.Join('\n', sets)), () =>
            choice.Values
                .Select(path => new ValueTable(context.File(path, "model.values"), sets, context.TableOptions()))
                .ToArray());
        RefuseUnknown("set", "sets", choice.Sets.Keys, sets, context);
        var sizes = new SetSizes(source, choice, context);
        var model = context.Once(
            (choice.Name, choice.File, paths, sizes.Key, webs.Own),
            () => Check(sizes.Resized() with { Web = webs.Own }, tables, context));
        RefuseUnknown(
            "parameter", "parameters", choice.Parameters.Keys, [.. model.Parameters.Select(one => one.Name)], context);
        RefuseUnknown(
            "forcing", "forcing", choice.Forcing.Keys, [.. model.Forcings.Select(one => one.Name)], context);
        var forcing = StudyForcing.Read(model, choice, context);
        forcing.Require(settings.LongestRun(webs.Names.Count), context);
        var read = new StudyModel(
            source.Name,
            model,
            ParametersOf(model, settings),
            context.Once((model, webs), () => ValuesOf(tables, model, settings, webs, context)),
            LayersOf(model, choice, webs, context))
        {
            Forcing = forcing,
        };
        context.Keep(choice, read);
        return read;
    }

    /// <summary>The model that a study read for some settings, or null if none of its runs uses one.</summary>
    public static StudyModel? Of(IRunsModel settings, Design design) =>
        design.Kept.GetValueOrDefault(settings.Model) as StudyModel;

    /// <summary>The model in one run, whose inputs gain all that is the same for the whole design point.</summary>
    public BoundModel Bind(ModelInputs ofRun) => new(Checked, Completing(ofRun));

    public ModelInputs Completing(ModelInputs ofRun) =>
        ofRun with { Parameters = Parameters, Values = Values, Layers = Layers, Forcing = Forcing.Tables };

    /// <summary>The value of each of a model's parameters at one design point.</summary>
    public static double[] ParametersOf(CheckedModel model, IRunsModel settings)
    {
        var values = model.Parameters.ToDictionary(parameter => parameter.Name, parameter => parameter.Default);

        // A model that works out the allometric web's L for itself must use the curve that made the links.
        if (settings is WholeWebSettings { Web: { File: null, Model: WebRule.Allometric } web }
            && values.ContainsKey("optimalRatio"))
        {
            values["optimalRatio"] = web.OptimalRatio;
            values["gamma"] = web.Gamma;
        }

        var chosen = settings.Model.Parameters;
        return [.. model.Parameters.Select(one => chosen.GetValueOrDefault(one.Name, values[one.Name]))];
    }

    private static bool ReadsStrengthsIn(CheckedModel model) =>
        model.Quantities.Any(quantity => quantity.Role == QuantityRole.Strength);

    private static void RefuseContradictions(ModelSettings choice, ModelWebs webs, StudyContext context)
    {
        if (choice is { Name: not null, File: not null })
        {
            throw context.Refuse("model.file", "a study has one model. Remove this, or model.name.");
        }

        if (webs.Exist
            && context.Once(BuiltInKeys, () => Array.Find(BuiltInKeys, context.IsChanged) ?? "") is [_, ..] key)
        {
            throw context.Refuse(
                key,
                "this belongs to the built-in equation, which model replaces. Remove it, and set the model's own "
                + "constants under model.parameters, or change its equations.");
        }
    }

    private static ModelSource SourceOf(ModelSettings choice, StudyContext context) => choice switch
    {
        { File: { } path } => ModelFile.Read(context.File(path, "model.file")),
        { Name: { } name } when ShippedModels.Names.Contains(name) => ModelFile.Read(name, ShippedModels.TextOf(name)),
        _ => throw context.Refuse("model.name", ShippedModels.Unknown(choice.Name!)),
    };

    private static CheckedModel Check(ModelSource source, ValueTable[] tables, StudyContext context)
    {
        var model = ModelFile.Check(source, tables.SelectMany(table => table.Headings).ToHashSet());
        foreach (var warning in model.Warnings)
        {
            context.Warn(Wording.Printable(warning));
        }

        if (model.HasWeb && !ReadsStrengthsIn(model) && context.IsChanged("strengths"))
        {
            context.Warn($"The study's strengths have no effect, since {source.Name} uses no w, or defines its own.");
        }

        return model;
    }

    private static void RefuseUnknown(
        string what, string key, IEnumerable<string> given, string[] known, StudyContext context)
    {
        if (given.Except(known).FirstOrDefault() is { } unknown)
        {
            throw context.Refuse(
                $"model.{key}.{unknown}",
                $"the model has no such {what}. {Suggestion.For(unknown, known)}"
                + (known.Length == 0 ? "It has none." : $"It has {string.Join(", ", known)}."));
        }
    }

    private static Dictionary<string, ListedValue[]> ValuesOf(
        ValueTable[] tables, CheckedModel model, IRunsModel settings, ModelWebs webs, StudyContext context)
    {
        DataPath?[] readElsewhere = settings is CommunitySettings onWeb
            ? [onWeb.Masses.File, onWeb.Biomasses.File, onWeb.Strengths.File, (onWeb as WholeWebSettings)?.Web.File]
            : [];
        Dictionary<string, Dictionary<(int First, int Second), double>> values = [];
        foreach (var (table, path) in tables.Zip(settings.Model.Values))
        {
            table.AddTo(values, model, webs, readElsewhere.Contains(path), context);
        }

        return values.ToDictionary(
            column => column.Key,
            column => column.Value.Select(one => new ListedValue(one.Key.First, one.Key.Second, one.Value)).ToArray());
    }

    private static Dictionary<string, LayerLink[]> LayersOf(
        CheckedModel model, ModelSettings choice, ModelWebs webs, StudyContext context)
    {
        RefuseUnknown("layer", "layers", choice.Layers.Keys, [.. model.Layers.Select(layer => layer.Name)], context);
        Dictionary<string, LayerLink[]> layers = [];
        foreach (var layer in model.Layers)
        {
            var given = choice.Layers.GetValueOrDefault(layer.Name);
            var key = given is null ? "model.file" : $"model.layers.{layer.Name}";
            if ((given ?? choice.BesideModel(layer.File)) is { } path)
            {
                layers[layer.Name] = context.Once(
                    (layer, path, webs), () => LayerTable.Read(context.File(path, key), layer, webs, key, context));
            }
        }

        return layers;
    }
}
