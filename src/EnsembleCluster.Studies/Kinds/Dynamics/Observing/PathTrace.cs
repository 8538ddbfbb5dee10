using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Studies.Kinds.Dynamics.Observing;

/// <summary>Keeps a run's path in bounded memory, with the values before and after each jump.</summary>
/// <param name="columns">What each point holds.</param>
/// <param name="mostPoints">A longer path is cut down to its <see cref="Polyline.Envelope"/>.</param>
internal sealed class PathTrace(RunFrame frame, Tracked[] columns, int mostPoints) : IObserver, IRunWatcher
{
    private const int FewestInStep = 4;
    private const int FewestInRun = 1_000;
    private const int AtEachEnd = 4_000;
    private const int MostEnveloped = 8;

    // A step begins where the last one ended to within this share, unless there was a jump.
    private const double Rounding = 1e-11;

    private readonly double[] values = new double[frame.Variables];
    private readonly List<PathPoint> head = [];
    private readonly Queue<PathPoint> tail = [];
    private List<PathPoint> points = [];

    /// <summary>Their times count from the start.</summary>
    public IReadOnlyList<PathPoint> Points => points;

    /// <summary>The first few thousand points, with none left out.</summary>
    public IReadOnlyList<PathPoint> Head => head;

    /// <summary>The last few thousand points, with none left out.</summary>
    public IEnumerable<PathPoint> Tail => tail;

    public IObserver[] Observers => [this];

    public void Observe(IStep step)
    {
        if (step.End <= step.Time)
        {
            return;
        }

        step.Read(0, values);
        AddIfJump(step.Time, values);
        var fewest = step.IsRough ? 1 : FewestInStep;
        var pieces = step.IsSteady ? 1 : (int)Math.Max(fewest, FewestInRun * (step.End - step.Time) / frame.Duration);
        for (var piece = 1; piece <= pieces; piece++)
        {
            var share = piece == pieces ? step.Share : step.Share * piece / pieces;
            step.Read(share, values);
            Add(new(piece == pieces ? step.End : step.Time + (step.Length * share), Read(values)));
        }
    }

    /// <summary>Takes in the values at the end, which are those after any event there.</summary>
    public void Finish(double[] end) => AddIfJump(frame.Duration, end);

    private double[] Read(double[] state) => Array.ConvertAll(columns, column => column.In(state));

    private void AddIfJump(double time, double[] state)
    {
        var read = Read(state);
        if (points is not [.., var last] || last.Time < time
            || read.Zip(last.Values).Any(one => Math.Abs(one.First - one.Second) > Rounding * Math.Abs(one.First)))
        {
            Add(new(time, read));
        }
    }

    private void Add(PathPoint point)
    {
        points.Add(point);
        tail.Enqueue(point);
        if (tail.Count > AtEachEnd)
        {
            tail.Dequeue();
        }
        else
        {
            head.Add(point);
        }

        if (points.Count >= mostPoints)
        {
            // This leaves at most half of them.
            int[] enveloped = [.. Enumerable.Range(0, Math.Min(columns.Length, MostEnveloped))];
            points = Polyline.Envelope(points, enveloped, frame.Duration * 4 * enveloped.Length / mostPoints);
        }
    }
}
