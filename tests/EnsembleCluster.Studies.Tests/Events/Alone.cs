using EnsembleCluster.Equations;
using EnsembleCluster.Equations.Compiling;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Studies.Models;

namespace EnsembleCluster.Studies.Tests.Events;

/// <summary>A model file with no web, run with no study around it.</summary>
internal sealed class Alone(string yaml)
{
    private readonly CheckedModel model = ModelFile.Check(ModelFile.Read("m.yaml", yaml) with { HasWeb = false });

    public double Start { get; init; }

    public IReadOnlyList<string> Warnings => model.Warnings;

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
        long[] coordinates = [replicate];
        var inputs = ModelInputs.WithoutWeb with { Seed = 1, Coordinates = coordinates, StartTime = Start };
        var system = new ModelSystem(new(model, inputs), [], 1e-30);
        return (system, new(system.ProblemFor(duration), system.Start, duration, 1e-9)
        {
            Origin = Start,
            LandsOnLosses = true,
        });
    }
}
