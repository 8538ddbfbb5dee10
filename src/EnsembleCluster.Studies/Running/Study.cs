using System.Text.Json;
using System.Text.Json.Nodes;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Studies.Summaries;
using EnsembleCluster.Studies.Yaml;

namespace EnsembleCluster.Studies.Running;

/// <summary>A checked study with its data, ready to compute any of its replicates.</summary>
public sealed class Study : IStudy
{
    private readonly StudyDefinition definition;
    private readonly Numbering numbering;

    private Study(StudyBundle bundle, StudyDefinition definition)
    {
        (Bundle, this.definition) = (bundle, definition);
        Design = new(definition, bundle);
        numbering = new(
            [.. Design.Points.Select(point => (point.Experiment.Rounds, point.Experiment.ReplicatesPerRound))],
            problem => definition.OriginOf("replicates").Refuse("replicates", problem));
        Table = new(Design, numbering);
    }

    public StudyBundle Bundle { get; private set; }

    public string Kind => definition.Kind.Name;

    public long ReplicateCount => numbering.Count;

    public int ReplicatesPerGrain => definition.Settings.ReplicatesPerGrain;

    public int PointCount => Design.Points.Count;

    public int GroupCount => Design.Groups.Count;

    /// <summary>How the data was read, and warnings.</summary>
    public IReadOnlyList<string> Notes => Design.Notes;

    public ReplicateTable Table { get; }

    internal Design Design { get; }

    /// <summary>Checks a bundle in full, wherever it came from. It opens no file.</summary>
    public static Study Load(StudyBundle bundle) => Load(bundle, null);

    public ReplicateResult Compute(long replicate, CancellationToken cancellation)
    {
        var (point, position) = numbering.Find(replicate);
        try
        {
            return new(Design.Points[point].Experiment.Compute(position, cancellation));
        }
        catch (NumericalFailureException failure)
        {
            return ReplicateResult.Failed(failure.Message);
        }
    }

    public IAggregation StartAggregation() => new Aggregation(this, numbering, null);

    public IAggregation? ResumeAggregation(byte[] checkpoint) =>
        Checkpoint.Read<Aggregation.State>(checkpoint) is { } state ? new Aggregation(this, numbering, state) : null;

    /// <summary>Recomputes a replicate, and gives its inputs and outcomes as one line of JSON.</summary>
    public string Replay(long replicate, CancellationToken cancellation = default)
    {
        var (number, position) = numbering.Find(replicate);
        var point = Design.Points[number];
        var settings = Design.SettingsOf(point, withPooled: true);
        var line = new JsonObject { ["replicate"] = replicate, ["settings"] = settings };
        JsonObject? details;
        try
        {
            var replayed = point.Experiment.Replay(position, cancellation);
            details = JsonSerializer.SerializeToNode(replayed, Json.Compact)?.AsObject();
        }
        catch (NumericalFailureException)
        {
            details = null;
        }

        foreach (var (name, value) in details ?? Table.AsJson(replicate, Compute(replicate, cancellation)))
        {
            line.TryAdd(name, value?.DeepClone());
        }

        return line.ToJsonString(Json.Compact);
    }

    /// <summary>A replicate's course in time, or null if this kind of study has none.</summary>
    public Trajectory? Trace(long replicate, CancellationToken cancellation = default)
    {
        var (point, position) = numbering.Find(replicate);
        return Design.Points[point].Experiment.Trace(position, cancellation);
    }

    /// <summary>The first thing that makes another study's results differ, or null if nothing does.</summary>
    public string? DifferenceFrom(Study other)
    {
        var (ours, theirs) = (Lines(), other.Lines());
        var same = ours.Zip(theirs).TakeWhile(pair => pair.First == pair.Second).Count();
        string Quote(List<string> lines) => $"`{lines.ElementAtOrDefault(same)?.Trim() ?? "nothing"}`";
        return same == ours.Count && same == theirs.Count ? null : $"{Quote(ours)} against {Quote(theirs)}";
    }

    internal static Study Load(StudyBundle bundle, IReadOnlyDictionary<string, Origin>? origins)
    {
        bundle.Check();
        var definition = StudyDefinition.Parse(bundle.Text, StudyFolder.StudyName, null, []);
        definition = definition with { Origins = origins ?? definition.Origins };

        // Writing the study out visits every path that it names.
        definition.ToYaml(new((path, key) => bundle.Files.Any(path.Covers)
            ? path.Value
            : throw definition.OriginOf(key).Refuse(key, $"the study does not carry '{path.Value}'.")));
        return new(bundle, definition);
    }

    internal Study AsStored(string text)
    {
        Bundle = Bundle with { Text = text };
        return this;
    }

    private List<string> Lines() => [.. (Bundle with { Text = definition.ToYaml(YamlText.AsGiven) }).Identity()];
}
