using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Recording;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Studies.Recording;

namespace EnsembleCluster.Studies.Kinds.Dynamics;

/// <summary>A design point's rows of <c>series</c>, whose times are on the model's clock.</summary>
internal sealed class DynamicsSeries
{
    private readonly TimeGrid grid;
    private readonly (string?[] Labels, int Place)[] members;
    private readonly int outputs;

    private DynamicsSeries(DynamicsModel model, SeriesSettings series, StudyContext context)
    {
        var (start, duration) = (model.Settings.Start, model.Settings.Duration);
        var from = series.From == 0 ? start : series.From;
        var count = TimeGrid.CountUntil(Between(start, from), series.Every, duration);
        if (from < start || count == 0)
        {
            throw context.Refuse(
                $"{SeriesTable.Key}.from",
                $"this is a value of t, which runs from {start} to {start + duration}. Give one between those.");
        }

        // A course's values are followed by its outputs.
        var names = model.Equations.Checked.Outputs.Select(output => output.Name).ToList();
        outputs = names.Count;
        members =
        [
            .. model.Elements.Select(element => (new[] { element.Name, element.Index }, element.Place)),
            .. names.Select((name, place) => (new[] { name, null }, place - outputs)),
        ];
        grid = new(from, series.Every, (int)count);
        var table = SeriesTable.For(series with { From = from }, model.Equations);
        Table = table with { MostRows = count * members.Length };
        Times = new(() => [.. grid.ToArray().Select(time => Math.Min(Between(start, time), duration))]);
    }

    public DeclaredTable Table { get; }

    /// <summary>Counted from the start.</summary>
    private Lazy<double[]> Times { get; }

    /// <summary>Null if the study asks for none.</summary>
    public static DynamicsSeries? Of(DynamicsModel model, StudyContext context) =>
        model.Settings.Record.Series is { } series ? new(model, series, context) : null;

    /// <summary>Gives an observer for the run, and what adds its rows once it has ended.</summary>
    public (IObserver Observer, Action Add) Watch(Course course, Recorder recorder, CancellationToken cancellation)
    {
        var rows = Array.ConvertAll(members, member => (member.Labels, Values: new double[grid.Count]));
        void Keep(int time, double[] found)
        {
            foreach (var (row, (_, place)) in members.Index())
            {
                rows[row].Values[time] = found[place < 0 ? found.Length + place : place];
            }
        }

        return (
            new Retracer(course, Times.Value, outputs, Keep, cancellation),
            () => recorder.Add(SeriesTable.Name, grid, rows));
    }

    // In decimals, so that 1900.1 is 0.1 after 1900.
    private static double Between(double start, double time) => (double)((decimal)time - (decimal)start);
}
