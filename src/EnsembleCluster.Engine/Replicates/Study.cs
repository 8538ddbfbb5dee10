using System.Text.Json;
using System.Text.Json.Nodes;
using EnsembleCluster.Engine.Analysis;
using EnsembleCluster.Engine.Checking;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Recording;
using EnsembleCluster.Engine.Reuse;
using EnsembleCluster.Engine.Stopping;
using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Engine.Yaml;

namespace EnsembleCluster.Engine.Replicates;

/// <summary>A checked study with its data, ready to compute any of its replicates.</summary>
public sealed class Study : IStudy
{
    private const int ShortestTrial = 10;
    private const int LongestTrial = 200;

    private readonly RepeatSample repeats;

    private Study(KindCatalog kinds, StudyBundle bundle, StudyDefinition definition)
    {
        Kinds = kinds;
        Bundle = bundle;
        Definition = definition;
        Design = Design.Of(definition, bundle);
        Looks = new(Design, mayStopEarly: definition.Settings.Until is not null);
        Numbering = Looks.Number(problem => definition.OriginOf("replicates").Refuse("replicates", problem));
        Table = TableWith([]);
        UntilPlan = definition.Settings.Until is null ? null : new(definition, Design, Looks, Table.Columns);
        Analysis = new(definition, Design, Numbering, Table.Columns, UntilPlan);
        Recorded = new(Design, definition);
        Sample = new(Design, Looks, definition.Settings.Seed);
        repeats = new(Design.Points[0].Experiment as IUsersCode, Looks);
        Trial = RunsUsersCode ? ChooseTrial() : [];
        ReplicatesTogether = Design.Points.Max(point => point.Experiment.ReplicatesTogether);
        ReplicatesPerGrain = WrittenPacking > 1
            ? WrittenPacking
            : Design.Points.Max(point => point.Experiment.ReplicatesPerGrain);
    }

    public StudyBundle Bundle { get; private set; }

    public string Kind => Definition.Kind.Name;

    public int EngineVersion => Definition.Kind.EngineVersion;

    public string? Needs => Design.Points[0].Experiment.Needs;

    public bool RunsUsersCode => Definition.Kind.RunsUsersCode;

    public long ReplicateCount => Numbering.Count;

    public UntilProgress? Until => UntilPlan is null ? null : new UntilResults(UntilPlan).Progress;

    public int ReplicatesPerGrain { get; }

    public int ReplicatesTogether { get; }

    /// <summary>The study's <c>replicatesPerGrain</c>. Its default of 1 leaves the packing to the kind.</summary>
    public int WrittenPacking => Definition.Settings.ReplicatesPerGrain;

    public IReadOnlyList<long> Trial { get; }

    public int PointCount => Design.Points.Count;

    public int GroupCount => Design.Groups.Count;

    /// <summary>How the data was read.</summary>
    public IReadOnlyList<string> Notes => Design.Notes;

    /// <summary>Whatever may make the results wrong.</summary>
    public IReadOnlyList<string> Warnings =>
        field ??= [.. Design.Warnings, .. UntilPlan?.Warnings() ?? [], .. Analysis.Warnings];

    public ReplicateTable Table { get; }

    /// <summary>The tables beside <see cref="Table"/>.</summary>
    public StudyTables Recorded { get; }

    internal Design Design { get; }

    internal Numbering Numbering { get; }

    internal StudyDefinition Definition { get; }

    internal Looks Looks { get; }

    internal UntilPlan? UntilPlan { get; }

    internal AnalysisPlan Analysis { get; }

    internal KindCatalog Kinds { get; }

    internal CheckSample Sample { get; }

    /// <summary>Checks a bundle in full, wherever it came from. It opens no file.</summary>
    public static Study Load(KindCatalog kinds, StudyBundle bundle) => Load(kinds, bundle, null);

    public ReplicateResult Compute(long replicate, CancellationToken cancellation)
    {
        var (number, position) = Numbering.Find(replicate);
        var point = Design.Points[number];
        var result = StudyTables.Compute(Kinds, point.Experiment, position, cancellation);
        result = WithCheck(replicate, point, position, result, cancellation);
        return point.Experiment is IUsersCode code ? result with { Software = code.Software } : result;
    }

    public bool MayJoinOthers(long replicate)
    {
        var (number, position) = Numbering.Find(replicate);
        var point = Design.Points[number];
        return point.Experiment is { ReplicatesTogether: > 1 } and not IUsersCode && !Sample.Has(point, position);
    }

    public long SizeOfSheets(long replicate)
    {
        if (Recorded.All.Count == 0)
        {
            return 0;
        }

        var (point, position) = Numbering.Find(replicate);
        return StudyTables.SizeOf(Design.Points[point].Experiment, position);
    }

    public void ComputeTogether(
        ReadOnlySpan<long> replicates,
        Span<double[]?> values,
        Span<IReadOnlyList<Sheet>?> sheets,
        CancellationToken cancellation)
    {
        var records = !sheets.IsEmpty && Recorded.All.Count > 0;
        var runs = new GroupedRun[replicates.Length];
        for (var run = 0; run < runs.Length; run++)
        {
            var (point, position) = Numbering.Find(replicates[run]);
            var experiment = Design.Points[point].Experiment;
            var recorder = records ? StudyTables.RecorderOf(experiment, position) : Recorder.None;
            runs[run] = new(experiment, position, recorder);
        }

        try
        {
            runs.FirstOrDefault().Experiment?.ComputeTogether(runs, values, cancellation);
        }
        catch (Exception failure) when (Kinds.IsFailure(failure))
        {
            // Computing the rest one by one finds whose failure it is.
        }
        finally
        {
            for (var run = 0; records && run < runs.Length; run++)
            {
                sheets[run] = values[run] is null ? null : runs[run].Recorder.Sheets;
            }
        }
    }

    /// <summary>The same values, without the second solve that a few replicates get as a check.</summary>
    public ReplicateResult ComputeUnchecked(long replicate, CancellationToken cancellation)
    {
        var (point, position) = Numbering.Find(replicate);
        return StudyTables.Compute(Kinds, Design.Points[point].Experiment, position, cancellation);
    }

    public void Rest() => Design.Points[0].Experiment.Rest();

    /// <summary>The table with a column for each of these outputs, which replicates have named.</summary>
    public ReplicateTable TableWith(IReadOnlyList<string> outputs) => new(Design, Numbering, outputs);

    /// <summary>The table with a column for each output that this one result names.</summary>
    public ReplicateTable TableFor(ReplicateResult result) => RunsUsersCode && result.Failure is null
        ? TableWith([.. Design.Points[0].Experiment.NamedOutputs(result.Values).Select(output => output.Name)])
        : Table;

    public IStudy Analysed(string analysis) =>
        analysis == Bundle.Analysis ? this : Load(Kinds, Bundle.WithAnalysis(analysis));

    public IOverlap OverlapWith(StudyBundle earlier) => new Overlap(this, Load(Kinds, earlier));

    public IAggregation StartAggregation() => new Aggregation(this, Numbering, null);

    public IAggregation? ResumeAggregation(byte[] checkpoint) =>
        Checkpoint.Read<Aggregation.State>(checkpoint, Kinds.Build) is { } state
            ? new Aggregation(this, Numbering, state)
            : null;

    /// <summary>Recomputes a replicate, and gives its inputs and outcomes as one line of JSON.</summary>
    public string Replay(long replicate, CancellationToken cancellation = default) =>
        Replay(replicate, out _, cancellation);

    /// <param name="result">Of the very computation that the line describes, if that gave one.</param>
    public string Replay(long replicate, out ReplicateResult? result, CancellationToken cancellation)
    {
        var (number, position) = Numbering.Find(replicate);
        var point = Design.Points[number];
        var settings = Design.SettingsOf(point, withPooled: true);
        var line = new JsonObject { ["replicate"] = replicate, ["settings"] = settings };
        (var details, result) = DetailsOf(replicate, point.Experiment, position, cancellation);
        foreach (var (name, value) in details)
        {
            line.TryAdd(name, value?.DeepClone());
        }

        return line.ToJsonString(Json.Compact);
    }

    /// <summary>A replicate's course in time, or null if this kind of study has none.</summary>
    public Trajectory? Trace(long replicate, CancellationToken cancellation = default)
    {
        var (point, position) = Numbering.Find(replicate);
        return Design.Points[point].Experiment.Trace(position, cancellation);
    }

    /// <summary>The first thing that makes another study's results differ, or null if nothing does.</summary>
    public string? DifferenceFrom(Study other)
    {
        var ours = Lines();
        var theirs = other.Lines();
        var same = ours.Zip(theirs).TakeWhile(pair => pair.First == pair.Second).Count();

        // An added key pushes the longer text's lines along, and the line in its place is then no difference.
        string Quote(List<string> lines, List<string> others) =>
            same < lines.Count && !(others.Count > lines.Count && others.Skip(same).Contains(lines[same]))
                ? $"`{lines[same].Trim()}`"
                : "nothing";
        return same == ours.Count && same == theirs.Count
            ? null
            : $"{Quote(ours, theirs)} against {Quote(theirs, ours)}";
    }

    /// <param name="written">The study as the user's own files gave it, if it came from those.</param>
    internal static Study Load(KindCatalog kinds, StudyBundle bundle, StudyDefinition? written)
    {
        bundle.Check();
        var definition = StudyDefinition.Parse(kinds, bundle.Text, StudyFolder.StudyName, null, [], bundle.Files);
        definition = definition with
        {
            Origins = written?.Origins ?? definition.Origins,
            UsersFolder = written?.UsersFolder,
        };

        // Writing the study out visits every path that it names.
        definition.ToYaml(new((path, key) => bundle.Files.Any(path.Covers)
            ? path.Value
            : throw definition.OriginOf(key).Refuse(key, $"the study does not carry '{path.Value}'.")));
        return new(kinds, bundle, definition);
    }

    internal Study AsStored(string text)
    {
        Bundle = Bundle with { Text = text };
        return this;
    }

    /// <summary>Adds the check, if the replicate has one here. It keeps what it can of another study's.</summary>
    internal ReplicateResult WithCheck(
        long replicate, DesignPoint point, Position position, ReplicateResult result, CancellationToken cancellation)
    {
        var check = point.Experiment is IUsersCode code ? Repeat(replicate, result, code, position, cancellation)
            : Sample.Has(point, position) ? new SecondOpinion(point, position, Kinds).On(result, cancellation)
            : null;
        return result with { Check = check };
    }

    /// <summary>The experiment's own account of a replicate, or else its row of the table.</summary>
    private (JsonObject Details, ReplicateResult? Result) DetailsOf(
        long replicate, Experiment experiment, Position position, CancellationToken cancellation)
    {
        static JsonObject AsJson(object account) => JsonSerializer.SerializeToNode(account, Json.Compact)!.AsObject();
        if (experiment is IUsersCode code)
        {
            var called = ComputeUnchecked(replicate, cancellation) with { Software = code.Software };
            return (AsJson(code.Describe(position, called)), called);
        }

        try
        {
            if (experiment.Replay(position, cancellation) is { } account)
            {
                return (AsJson(account), null);
            }
        }
        catch (Exception failure) when (Kinds.IsFailure(failure))
        {
            // The row gives the cause.
        }

        var result = ComputeUnchecked(replicate, cancellation);
        return (Table.AsJson(replicate, result), result);
    }

    private ReplicateCheck? Repeat(
        long replicate, ReplicateResult first, IUsersCode code, Position position, CancellationToken cancellation) =>
        repeats.Repeat(
            replicate,
            first,
            isFresh => first.Check is { GaveUp: false } known
                ? known.Second
                : Kinds.Attempt(() => code.Call(position, isFresh, cancellation)));

    /// <summary>A study that is no larger than its trial would be has none, and keeps its failures.</summary>
    private long[] ChooseTrial()
    {
        var size = Math.Clamp(PointCount, ShortestTrial, LongestTrial);
        var spread = GoldenSteps.Spread(PointCount, Math.Min(size, PointCount), start: 0.5);

        // The first round has a replicate of each design point.
        return size < ReplicateCount ? [.. spread.Union(Enumerable.Range(0, size).Select(first => (long)first))] : [];
    }

    private List<string> Lines() => [.. (Bundle with { Text = Definition.ToYaml(YamlText.AsGiven) }).Identity()];
}
