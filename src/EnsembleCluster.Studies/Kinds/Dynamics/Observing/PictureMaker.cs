using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Studies.Kinds.Dynamics.Observing;

/// <summary>Watches one run for the parts of a <see cref="RunPicture"/> that its number entitles it to.</summary>
internal sealed class PictureMaker : IRunWatcher
{
    /// <summary>The even times, from the start to the end, of the bands and of the chance of extinction.</summary>
    public const int GridTimes = 101;

    public const int RunsWithPaths = 3;
    public const int RunsInBands = 200;

    // Runs that start from different draws may come to different attractors.
    private const int RunsWithTurns = 8;

    private const int MostTraced = 20_000;
    private const int MostInPath = 1_200;
    private const int EnvelopeSpans = 300;
    private const int MostInOrbit = 600;

    private readonly DynamicsModel model;
    private readonly TurningValues[] turns = [];
    private readonly WindowStatistics? window;
    private readonly Sampler? sampler;
    private readonly PathTrace? trace;

    /// <param name="withCourses">Whether the design point keeps its runs' courses.</param>
    public PictureMaker(DynamicsModel model, long run, bool withCourses)
    {
        this.model = model;
        var (frame, drawn) = (model.Frame, model.Columns.Drawn);
        if (run < RunsWithTurns && !model.IsRandomInTime)
        {
            turns = Array.ConvertAll(drawn, one => new TurningValues(one.IsStill));
            window = new(frame, drawn, turns);
        }

        if (withCourses && run < RunsInBands)
        {
            double[] times = [.. Enumerable.Range(0, GridTimes).Select(step => TimeAt(step, frame.Duration))];
            sampler = new(times, frame.Variables, frame.Blur);
        }

        trace = withCourses && run < RunsWithPaths ? new(frame, drawn, MostTraced) : null;
        Observers = window is null && sampler is null
            ? []
            : [.. new IObserver?[] { window, sampler, trace }.OfType<IObserver>()];
    }

    public IObserver[] Observers { get; }

    public static double TimeAt(int step, double duration) =>
        step == GridTimes - 1 ? duration : duration * step / (GridTimes - 1);

    public RunPicture Finish(double[] end) => Observers.Length == 0 ? RunPicture.None : Draw(end);

    private RunPicture Draw(double[] end)
    {
        window?.Finish(end);
        double[] OnGrid(Tracked state) => [.. sampler.Samples.Select(values => state.In(values))];
        var found = Array.ConvertAll(turns, one => one.Found);
        var onGrid = sampler is null ? [] : Array.ConvertAll(model.Columns.Drawn, OnGrid);
        if (trace is null)
        {
            return new(found, onGrid, [], [], [], []);
        }

        trace.Finish(end);
        List<PathPoint>[] paths = [.. model.Columns.Drawn.Select((_, column) => PathOf(trace, column))];
        var (orbit, closing) = OrbitsOf(trace);
        return new(
            found,
            onGrid,
            [.. paths.Select(path => path.Select(point => point.Time).ToArray())],
            [.. paths.Select((path, column) => path.Select(point => point.Values[column]).ToArray())],
            InPlane(orbit),
            InPlane(closing));
    }

    private List<PathPoint> PathOf(PathTrace traced, int column) =>
        Polyline.Simplified(traced.Points, [column]) is { Count: <= MostInPath } simple
            ? simple
            : Polyline.Envelope(traced.Points, [column], model.Frame.Duration / EnvelopeSpans);

    // A smooth orbit is cut short rather than thinned, which would draw chords across its cycles.
    private (List<PathPoint> Orbit, List<PathPoint> Closing) OrbitsOf(PathTrace traced)
    {
        var opening = model.Settings.Opening();
        if (model.IsRandomInTime)
        {
            var stride = 1 + (traced.Points.Count / MostInOrbit);
            List<PathPoint> thinned = [.. traced.Points.Where((_, place) => place % stride == 0), traced.Points[^1]];
            return (thinned, thinned.FindAll(point => point.Time >= opening));
        }

        var plane = model.Columns.InPlane;
        var early = Polyline.Simplified(traced.Head, plane);
        var closing = Polyline.Simplified([.. traced.Tail.Where(point => point.Time > opening)], plane);
        return ([.. early.Take(MostInOrbit)], [.. closing.TakeLast(MostInOrbit)]);
    }

    private double[][] InPlane(List<PathPoint> points) =>
        [.. model.Columns.InPlane.Select(column => points.Select(point => point.Values[column]).ToArray())];
}
