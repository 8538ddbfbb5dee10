using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Equations;
using EnsembleCluster.Equations.Compiling;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Studies.Models;

namespace EnsembleCluster.Studies.Tests.WithoutWeb;

/// <summary>A model file with no web, run with no study around it.</summary>
internal sealed record LoneRun(CheckedModel Model, double Duration)
{
    public LoneRun(string yaml, double duration)
        : this(ModelFile.Check(ModelFile.Read("m.yaml", yaml) with { HasWeb = false }), duration)
    {
    }

    public double Start { get; init; }

    public double Threshold { get; init; } = 1e-30;

    public SolverPrecision Precision { get; init; }

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public ModelSystem SystemOf(int run)
    {
        var inputs = ModelInputs.WithoutWeb with { Seed = 1, Coordinates = new long[] { run }, StartTime = Start };
        return new(new(Model, inputs), [], Threshold);
    }

    public Course CourseOf(int run) => CourseOf(SystemOf(run));

    public Course CourseOf(ModelSystem system) =>
        new(system.ProblemFor(Duration), system.Start, Duration, Precision == default ? 1e-9 : 1e-10)
        {
            Origin = Start,
            IsStrict = Precision == SolverPrecision.Strict,
        };

    public CourseEnd Run(int run = 0, params IObserver[] observers) =>
        Integrator.Run(CourseOf(run) with { Observers = observers }, Cancellation);

    public CourseEnd[] Runs(int count) => [.. Enumerable.Range(0, count).Select(run => Run(run))];

    /// <summary>The last value of the first state, in each run.</summary>
    public double[] Ends(int count) => Array.ConvertAll(Runs(count), end => end.Values[0]);

    /// <summary>Each variable at some times from the start.</summary>
    public double[][] Series(int run, params double[] times)
    {
        var course = CourseOf(run);
        return Samples.Along(course, times, course.Start.Length, values => values, Cancellation);
    }

    /// <summary>The mean of each output over the whole run.</summary>
    public double[] Outputs(int run = 0)
    {
        var means = new OutputMeans(Model.Outputs.Count, 0, Duration) { Cancellation = Cancellation };
        Run(run, means);
        return means.Means;
    }
}
