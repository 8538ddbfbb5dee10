using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Numerics.Solving.Noise;

/// <summary>
/// Shows a course's observers the steps that were taken elsewhere. A moment inside one is solved from its start, on the
/// same path.
/// </summary>
internal sealed class RetoldSteps : IDisposable
{
    private readonly Arena arena = new();
    private readonly Course course;
    private readonly INoisyModel model;
    private readonly NoisePath whites;
    private readonly NoisePoint now;
    private readonly NoiseScheme taken;
    private readonly RoughStep<PortableLanes<double>> step;
    private double time;

    /// <param name="model">This disposes of it.</param>
    /// <param name="start">The variables, with each amount as its logarithm.</param>
    public RetoldSteps(Course course, INoisyModel model, ReadOnlySpan<double> start)
    {
        this.course = course;
        this.model = model;
        var (layout, slots) = (model.Layout, course.Start.Length);
        whites = new(layout.Whites, arena);
        var reds = new NoisePath(layout.Reds, arena);
        NoiseScheme NewScheme() => new(model, whites, reds, course.Problem.Logarithms, slots, arena);
        now = new(slots, layout.Whites.Length, arena);
        taken = NewScheme();
        step = new(course, model, now, taken, NewScheme(), arena);
        Show(course.Origin, 0, start);
    }

    public void Dispose()
    {
        model.Dispose();
        arena.Dispose();
    }

    /// <summary>Goes on to a state, by a step if any time has passed.</summary>
    /// <param name="reached">The same moment as the clock, from the start of the course.</param>
    public void Show(double clock, double reached, ReadOnlySpan<double> variables)
    {
        var end = taken.End;
        end.Clock = clock;
        variables.CopyTo(end.State);
        taken.ReadReds(clock, end.State);
        whites.At(clock).CopyTo(end.Wiener);
        foreach (var observer in reached > time ? course.Observers : [])
        {
            observer.Observe(step.Spanning(time, reached));
        }

        now.TakeFrom(end);
        time = reached;
    }
}
