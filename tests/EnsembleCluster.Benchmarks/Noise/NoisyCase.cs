using System.Diagnostics;
using System.Runtime.InteropServices;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Studies.Kinds.Dynamics;

namespace EnsembleCluster.Benchmarks.Noise;

/// <summary>A noisy model that both we and <c>noisy.c</c> can run.</summary>
internal abstract class NoisyCase(Bench bench, int runs)
{
    public const double Duration = 500;

    /// <summary>As the model files have it.</summary>
    public const double Sigma = 0.05;

    public int Runs { get; } = bench.Scaled(runs);

    /// <summary>How many of the first runs are timed in a round.</summary>
    public int Timed => Math.Max(Runs / 8, 1);

    /// <summary>The same, for our solver.</summary>
    public virtual int TimedOfOurs => Timed;

    public string CasesFile { get; } = Path.Combine(bench.Scratch, Path.GetRandomFileName());

    public abstract string Title { get; }

    public abstract string Macro { get; }

    /// <summary>Each is a function of a run's outcome.</summary>
    public abstract (string Name, Func<double[], double> Of)[] Statistics { get; }

    /// <returns>An outcome is each mean biomass over the last fifth of the run, and then each final one.</returns>
    public (double Seconds, double[][] Outcomes) Solve(int count)
    {
        var clock = Stopwatch.StartNew();
        var outcomes = Solve(count, []);
        return (clock.Elapsed.TotalSeconds, outcomes);
    }

    /// <summary>In a run, on average.</summary>
    public double KeptSteps()
    {
        var (counter, count) = (new StepCounter(), TimedOfOurs);
        Solve(count, [counter]);
        return (double)counter.Steps / count;
    }

    protected abstract double[][] Solve(int count, IObserver[] observers);

    protected Study Open(string kind, string model, params string[] sets) => StudyKinds.Parse(
        $"{{ kind: {kind}, duration: {Duration}, window: 0.2, model: {{ file: {model} }} }}",
        "benchmark",
        Path.Combine(bench.Root, "tests", "EnsembleCluster.Benchmarks", "Noise"),
        sets);

    protected void WriteCases(double[] numbers) =>
        File.WriteAllBytes(CasesFile, MemoryMarshal.AsBytes<double>(numbers));

    private sealed class StepCounter : IObserver
    {
        public long Steps { get; private set; }

        public void Observe(IStep step) => Steps++;
    }
}

/// <summary>Three species under <c>kind: dynamics</c>, a copy to a lane.</summary>
internal sealed class NoisyChain : NoisyCase
{
    private readonly DynamicsExperiment experiment;

    public NoisyChain(Bench bench)
        : base(bench, 16_384)
    {
        experiment = (DynamicsExperiment)Open("dynamics", "noisy-chain.yaml").Design.Points[0].Experiment;
        WriteCases(experiment.Model.Bind(0).Start([])[..3]);
    }

    public override string Title => "A chain of three species";

    public override string Macro => "-UWEB";

    public override (string, Func<double[], double>)[] Statistics =>
        [("mean X", run => run[0]), ("mean Y", run => run[1]), ("mean Z", run => run[2]), ("last Z", run => run[5])];

    protected override double[][] Solve(int count, IObserver[] observers)
    {
        var (solver, outcomes) = (experiment.Solver, new double[count][]);
        foreach (var batch in Enumerable.Range(0, count).Chunk(experiment.ReplicatesTogether))
        {
            var copies = Array.ConvertAll(batch, run => solver.CopyOf(run, observers));
            foreach (var (place, end) in solver.Copies!.Solve(copies, default))
            {
                outcomes[batch[place]] = [.. end.Means, .. end.Values[..3]];
            }
        }

        return outcomes.Contains(null) ? throw new InvalidOperationException("A run was turned away.") : outcomes;
    }
}
