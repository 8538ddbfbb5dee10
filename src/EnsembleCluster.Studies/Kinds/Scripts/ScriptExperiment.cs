using System.Text.Json.Serialization;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Recording;
using EnsembleCluster.Studies.Recording;
using EnsembleCluster.Studies.Scripts;

namespace EnsembleCluster.Studies.Kinds.Scripts;

/// <summary>
/// A round is one seed, which every design point gets. A replicate carries its outputs' names, since no silo knows them
/// beforehand: it stores their number, and for each its value, the length of its name and the name's characters. If
/// it has vectors, which are stored as series, a second such list follows with a digest of each.
/// </summary>
internal sealed class ScriptExperiment(ScriptSettings settings, InterpreterPool pool)
    : Experiment<OrderedDictionary<string, OutputTally>, ScriptSummary>, IUsersCode, IRecording, IScripted
{
    private const int MostInHeadline = 12;

    private readonly string parameters = ScriptCall.Encode(settings.Parameters);

    public required bool HasHistograms { get; init; }

    public Script Script => pool.Script;

    public int? CallsToRepeat => settings.Script.Check;

    public IReadOnlyList<SoftwareVersion> Software => pool.Software;

    public override int Rounds => settings.Replicates;

    public override long ReplicatesPerRound => 1;

    public override string Needs => pool.Script.Language.Needs;

    public required IReadOnlyList<DeclaredTable> Tables { get; init; }

    private double Timeout => settings.Script.Timeout ?? double.PositiveInfinity;

    public override double[] Compute(Position position, CancellationToken cancellation) =>
        Call(position, inFreshInterpreter: false, cancellation);

    public double[] Record(Position position, Recorder recorder, CancellationToken cancellation)
    {
        var outputs = pool.Call(CallAt(position), isFresh: false, cancellation);
        VectorRecording.Add(recorder, settings.Record, outputs.Vectors);
        return Stored(outputs);
    }

    public double[] Call(Position position, bool inFreshInterpreter, CancellationToken cancellation) =>
        Stored(pool.Call(CallAt(position), inFreshInterpreter, cancellation));

    public override IReadOnlyList<NamedOutput> NamedOutputs(double[] values) => ReadList(values, out _);

    public IReadOnlyList<NamedOutput> Digests(double[] values)
    {
        ReadList(values, out var end);
        return end < values.Length ? ReadList(values.AsSpan(end), out _) : [];
    }

    public object Describe(Position position, ReplicateResult result) => new ReplayedCall(
        SeedAt(position),
        settings.Parameters,
        result.Failure is null ? NamedOutputs(result.Values).ToDictionary(one => one.Name, one => one.Value) : null,
        result.Failure)
    {
        Series = result.Sheets?.ToDictionary(sheet => sheet.Labels[0]!, sheet => sheet.Values),
    };

    public string? HowSoftwareDiffers(IReadOnlyList<SoftwareVersion>? recorded, CancellationToken cancellation) =>
        pool.Installed.HowItDiffersFrom(recorded ?? [], cancellation);

    // No result records how long its call took, nor whether a failure came of the timeout.
    public override string? WhyNotTakenFrom(Experiment earlier, bool isFailure)
    {
        var theirs = ((ScriptExperiment)earlier).Timeout;
        return Timeout < theirs || (isFailure && Timeout != theirs)
            ? "its calls had more time than script.timeout now gives them"
            : null;
    }

    public override void Rest() => pool.Rest();

    public override string? WhyNotPooledWith(Experiment other) => null;

    protected override DeclaredResults Declare() => new([Field.Count("seed", at => SeedAt(at))], []);

    protected override OrderedDictionary<string, OutputTally> StartTally() => [];

    protected override void Fold(OrderedDictionary<string, OutputTally> tally, Position position, double[] values)
    {
        foreach (var (name, value) in NamedOutputs(values))
        {
            if (!tally.TryGetValue(name, out var output))
            {
                tally[name] = output = new(HasHistograms);
            }

            output.Add(value);
        }
    }

    protected override ScriptSummary Summarise(OrderedDictionary<string, OutputTally> tally, Means means) =>
        new(tally.ToDictionary(output => output.Key, output => output.Value.Summarise(means[output.Key])));

    protected override Headline Headline(ScriptSummary summary) => new(
        "Mean of each output",
        [.. summary.Outputs.Take(MostInHeadline).Select(output => output.Value.Mean().Labelled(output.Key))],
        summary.Outputs.Count switch
        {
            0 => "no single number was returned; any vectors are in series.csv",
            > MostInHeadline and var count => $"{MostInHeadline} of {count:N0} outputs",
            _ => "",
        });

    private static double[] Stored(ScriptOutputs outputs)
    {
        List<double> values = [];
        WriteList(outputs.Numbers, values);
        if (outputs.Vectors.Length > 0)
        {
            WriteList(Array.ConvertAll(outputs.Vectors, VectorRecording.Digest), values);
        }

        return [.. values];
    }

    private static void WriteList(NamedOutput[] outputs, List<double> values)
    {
        values.Add(outputs.Length);
        foreach (var (name, value) in outputs)
        {
            values.AddRange([value, name.Length, .. name.Select(letter => (double)letter)]);
        }
    }

    private static NamedOutput[] ReadList(ReadOnlySpan<double> values, out int end)
    {
        var outputs = new NamedOutput[(int)values[0]];
        end = 1;
        foreach (ref var output in outputs.AsSpan())
        {
            var letters = values.Slice(end + 2, (int)values[end + 1]).ToArray();
            output = new(new(Array.ConvertAll(letters, letter => (char)letter)), values[end]);
            end += 2 + letters.Length;
        }

        return outputs;
    }

    private ScriptCall CallAt(Position position) => new(SeedAt(position), parameters, settings.Script.Timeout);

    private int SeedAt(Position position) => ScriptSeeds.For(settings.Seed, position.Round);

    private sealed record ReplayedCall(
        int Seed, IReadOnlyDictionary<string, object> Parameters, Dictionary<string, double>? Outputs, string? Failure)
    {
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        public Dictionary<string, double[]>? Series { get; init; }
    }
}
