using EnsembleCluster.Equations.Compiling;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Studies.Tests.WithoutWeb;

namespace EnsembleCluster.Studies.Tests.Events;

/// <summary>Runs of a model file with no web that land on each loss, read by the names of its states.</summary>
internal sealed class Alone(string yaml)
{
    private readonly LoneRun file = new(yaml, duration: 0);

    public double Start { get; init; }

    public IReadOnlyList<string> Warnings => file.Model.Warnings;

    /// <summary>Each state's last value, by its name.</summary>
    public Dictionary<string, double> Run(double duration, int replicate = 0)
    {
        var (system, course) = CourseOf(duration, replicate);
        var end = Integrator.Run(course, TestContext.Current.CancellationToken);
        var values = end.Values.Index().ToDictionary(one => system.NameOf(one.Index), one => one.Item);
        foreach (var (place, time) in end.LossTimes.Index())
        {
            values[$"{system.NameOf(place)} lost"] = time;
        }

        return values;
    }

    public double[] Ends(string state, double duration, int replicates) =>
        [.. Enumerable.Range(0, replicates).Select(replicate => Run(duration, replicate)[state])];

    /// <summary>The first state at some times from the start.</summary>
    public double[] Series(params double[] times)
    {
        var course = CourseOf(times[^1], 0).Course;
        return Samples.Along(course, times, 1, values => values, TestContext.Current.CancellationToken)[0];
    }

    private (ModelSystem System, Course Course) CourseOf(double duration, int replicate)
    {
        var run = file with { Start = Start, Duration = duration };
        var system = run.SystemOf(replicate);
        return (system, run.CourseOf(system) with { LandsOnLosses = true });
    }
}
