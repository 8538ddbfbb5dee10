using System.Text.Json.Serialization;
using EnsembleCluster.Studies.Kinds.Dynamics.Observing;
using EnsembleCluster.Studies.Replays;

namespace EnsembleCluster.Studies.Kinds.Dynamics;

/// <summary>One run with its inputs and outcomes.</summary>
/// <param name="States">At the end.</param>
/// <param name="Columns">Its row of the table of replicates.</param>
internal sealed record DynamicsReplay(
    string Model,
    double Start,
    double Duration,
    double ExtinctionThreshold,
    IReadOnlyDictionary<string, object> Parameters,
    IReadOnlyDictionary<string, object> Drawn,
    IReadOnlyDictionary<string, object> InitialStates,
    IReadOnlyDictionary<string, object> States,
    IReadOnlyDictionary<string, double> Outputs,
    IReadOnlyDictionary<string, double> Columns)
{
    private const int FewestPoints = 4_000;
    private const int MostPoints = 100_000;
    private const int MostNumbers = 4_000_000;

    /// <inheritdoc cref="ReplayedModel.Members"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, IReadOnlyList<string>>? Members { get; init; }

    public static DynamicsReplay Of(DynamicsExperiment experiment, long run, CancellationToken cancellation)
    {
        var (model, settings) = (experiment.Model, experiment.Model.Settings);
        var (end, _) = experiment.Solver.Solve(run, () => new PictureMaker(model, run, false), cancellation);
        var values = experiment.ValuesOf(end, RunPicture.None);
        var course = model.CourseOf(run, default);
        var replayed = new ReplayedModel(model.Bind(run));
        return new(
            model.Equations.Name,
            settings.Start,
            settings.Duration,
            settings.ExtinctionThreshold,
            replayed.Parameters(),
            replayed.Drawn(),
            replayed.States(course.Start),
            replayed.States(end.Values),
            experiment.Outputs.Names.Zip(experiment.Outputs.In(values).ToArray()).ToDictionary(),
            experiment.Results.Fields.ToDictionary(one => one.Column.Name, one => one.NumberAt(new(0, run), values)))
        {
            Members = replayed.Members(),
        };
    }

    /// <summary>Each state with members is a quantity, as are the single populations together, and the rest.</summary>
    public static Trajectory TrajectoryOf(DynamicsExperiment experiment, long run, CancellationToken cancellation)
    {
        var model = experiment.Model;
        var states = model.Equations.Checked.States.ToDictionary(state => state.Value.Name);
        Tracked[] columns =
        [
            .. model.Elements.Select(one =>
                new Tracked(Tracked.NameOf(one), [one.Place], states[one.Name].IsPopulation, states[one.Name].IsStill)),
        ];
        var points = Math.Clamp(MostNumbers / columns.Length, FewestPoints, MostPoints);
        var (end, trace) =
            experiment.Solver.Solve(run, () => new PathTrace(model.Frame, columns, points), cancellation);
        trace.Finish(end.Values);

        // At a jump the later value has the moment itself, and the earlier one the instant before.
        double[] times = [.. trace.Points.Select(point => model.Settings.Start + point.Time)];
        for (var point = times.Length - 2; point >= 0; point--)
        {
            times[point] = Math.Min(times[point], Math.BitDecrement(times[point + 1]));
        }

        string QuantityOf(int column) => model.Elements[column] is { Index: not null } member ? member.Name
            : columns[column].IsPopulation ? "population"
            : "value";
        Trajectory[] quantities =
        [
            .. Enumerable.Range(0, columns.Length).GroupBy(QuantityOf).Select(own => new Trajectory(
                own.Key,
                [.. own.Select(column => columns[column].Name is "time" ? "state.time" : columns[column].Name)],
                times,
                [.. trace.Points.Select(point => own.Select(column => point.Values[column]).ToArray())])),
        ];
        return quantities[0] with { Others = quantities[1..] };
    }
}
