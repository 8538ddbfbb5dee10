using System.Text.Json;
using System.Text.Json.Nodes;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Engine.Sweeps;
using EnsembleCluster.Engine.Yaml;

namespace EnsembleCluster.Engine.Replicates;

/// <param name="Values">Its value on each axis of the sweep.</param>
/// <param name="Group">Its place among the groups that pooling leaves.</param>
internal sealed record DesignPoint(
    int Number, StudySettings Settings, object?[] Values, int Group, Experiment Experiment)
{
    /// <summary>The names of the responses that the study leads with.</summary>
    public IReadOnlyList<string> Leading { get; init; } = [];

    public Response[] Responses =>
        Leading.Count == 0 ? Experiment.Results.Responses : field ??= Experiment.Results.ResponsesLedBy(Leading);

    public IReadOnlyList<string> Texts => field ??= [.. Values.Select(Design.TextOf)];
}

/// <summary>A study's design points, prepared and checked, and their groups.</summary>
internal sealed class Design
{
    public const int MostGroups = 10_000;

    private Design(StudyDefinition study, StudyBundle bundle, Sweep sweep)
    {
        Sweep = sweep;
        Leading = study.Analysis.Responses;
        object?[][] values = [.. Enumerable.Range(0, Sweep.PointCount).Select(Sweep.Values(study.Settings.Seed))];
        StudySettings[] settings = [.. values.Select(point => Sweep.Apply(study.Settings, point))];
        Dictionary<(string Label, (int, int) Places), int> groups = [];
        int GroupOf((string, (int, int)) key) => groups.TryAdd(key, groups.Count) ? groups.Count - 1 : groups[key];
        int[] groupOf = [.. values.Select((point, number) => GroupOf((Label(point), Sweep.UnpooledPlacesOf(number))))];
        var context = new StudyContext(bundle.Files, settings, key => study.OriginOf(key).Place, study.IsChanged)
        {
            GroupCount = groups.Count,
            GroupOfPoint = groupOf,
            UsersFolder = study.UsersFolder,
        };
        if (groups.Count > MostGroups && Sweep.Saltelli is null)
        {
            throw context.Refuse(
                "sweep",
                $"this leaves {groups.Count:N0} groups, and the limit is {MostGroups:N0}. "
                + "Sweep less, or add poolOver.");
        }

        Experiment Prepared(int number)
        {
            try
            {
                return study.Kind.Prepare(settings[number], context);
            }
            catch (BadInputException error) when (Sweep.RowBehind(error, number) is { } row)
            {
                throw new BadInputException($"{error.Message} This is the design point of {row}.", error);
            }
        }

        Points = [.. settings.Select((one, number) =>
            new DesignPoint(number, one, values[number], groupOf[number], Prepared(number))
            {
                // A script's responses are its outputs, whatever the kind's own columns are called.
                Leading = study.Kind.RunsUsersCode ? [] : Leading,
            })];
        Groups = [.. Points.GroupBy(point => point.Group).Select(group => group.ToArray())];

        // This has each kind declare its results, which may add to the notes and warnings that are read below.
        Responses = [.. Points.SelectMany(point => point.Responses).DistinctBy(response => response.Name)];
        if (!ListsGroups)
        {
            context.Note(
                $"With over {MostGroups:N0} groups, summary.json lists none. Its sweep has each point's means.");
        }

        Kept = context.Kept;
        Notes = [.. Sweep.Table?.Notes ?? [], .. context.Notes];
        Warnings = [.. Sweep.Table?.Warnings ?? [], .. context.Warnings];
    }

    public Sweep Sweep { get; }

    /// <inheritdoc cref="DesignPoint.Leading"/>
    public IReadOnlyList<string> Leading { get; }

    public IReadOnlyList<DesignPoint> Points { get; }

    /// <summary>Those of all the design points, each name once.</summary>
    public IReadOnlyList<Response> Responses { get; }

    /// <summary>In the order of <c>summary.json</c>'s groups.</summary>
    public IReadOnlyList<IReadOnlyList<DesignPoint>> Groups { get; }

    /// <summary>Only Saltelli's design may pass the limit on groups, and its summary then leaves them out.</summary>
    public bool ListsGroups => Groups.Count <= MostGroups;

    /// <summary>Whether any group has several design points.</summary>
    public bool IsPooled => Groups.Count < Points.Count;

    /// <inheritdoc cref="StudyContext.Kept"/>
    public IReadOnlyDictionary<object, object> Kept { get; }

    public IReadOnlyList<string> Notes { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Nobody looks at the points of Saltelli's design one by one, so they are pooled if possible.</summary>
    public static Design Of(StudyDefinition study, StudyBundle bundle)
    {
        if (study.Sweep.Saltelli is not null
            && new Design(study, bundle, study.Sweep.PooledOverSample()) is var pooled && pooled.WhyNotPooled() is null)
        {
            return pooled;
        }

        var design = new Design(study, bundle, study.Sweep);
        return design.WhyNotPooled() is { } reason
            ? throw (study.Sweep.Pooling ?? study.OriginOf("sweep")).Refuse(
                "sweep.poolOver", $"these points can't be pooled: {reason.TrimEnd('.')}. Remove the key from poolOver.")
            : design;
    }

    /// <summary>A swept value as a user would write it.</summary>
    public static string TextOf(object? value) => value switch
    {
        string text => text,
        DataPath path => path.Value,
        _ => YamlText.AsGiven.Inline(value),
    };

    public JsonObject SettingsOf(DesignPoint point, bool withPooled) => new(
        Sweep.Axes.Zip(point.Values)
            .Where(one => withPooled || !Sweep.Pooled.Contains(one.First.Key))
            .Select(one => KeyValuePair.Create(
                one.First.Key,
                one.Second is null or int or long or double or bool
                    ? JsonSerializer.SerializeToNode(one.Second, Json.Compact)
                    : JsonValue.Create(TextOf(one.Second)))));

    /// <summary>The swept values that name a point's group: "masses.model = nested".</summary>
    public string Label(object?[] values) => string.Join(", ", Sweep.Axes.Zip(values)
        .Where(one => !Sweep.Pooled.Contains(one.First.Key))
        .Select(one => $"{one.First.Key} = {TextOf(one.Second)}"));

    private string? WhyNotPooled() => Groups
        .SelectMany(group => group.Skip(1).Select(point => point.Experiment.WhyNotPooledWith(group[0].Experiment)))
        .FirstOrDefault(reason => reason is not null);
}
