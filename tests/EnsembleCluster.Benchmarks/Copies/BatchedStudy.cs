using System.Diagnostics;

namespace EnsembleCluster.Benchmarks.Copies;

/// <summary>A study of <c>kind: dynamics</c> in this folder, computed on one thread as a worker would.</summary>
internal sealed class BatchedStudy
{
    // The first runs also make the report's pictures, which no peer does.
    private const int FirstRun = 1_024;

    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(3);

    private readonly Study study;
    private readonly double[]?[] values;

    public BatchedStudy(Bench bench, string name, int runs)
    {
        File = Path.Combine(bench.Root, "tests", "EnsembleCluster.Benchmarks", "Copies", $"{name}.yaml");
        study = StudyKinds.Open(File, [$"replicates={FirstRun + runs}"]);
        Runs = [.. Enumerable.Range(FirstRun, runs).Select(run => (long)run)];
        values = new double[runs][];

        // The runtime compiles hot code again in the background, which this leaves time for.
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < WarmUp;)
        {
            Compute(Math.Min(runs, study.ReplicatesTogether));
        }
    }

    public string File { get; }

    public long[] Runs { get; }

    /// <summary>Computes every run, with its set-up, and gives the processor seconds for each.</summary>
    public double Time()
    {
        var before = Environment.CpuUsage.TotalTime;
        Compute(Runs.Length);
        return (Environment.CpuUsage.TotalTime - before).TotalSeconds / Runs.Length;
    }

    /// <summary>Of the table of replicates, as of the last <see cref="Time"/>.</summary>
    public double[] Column(string name)
    {
        var field = study.Design.Points[0].Experiment.Results.Fields.First(one => one.Column.Name == name);
        return [.. Runs.Zip(values, (run, own) => field.NumberAt(new(0, run), own!))];
    }

    public string Replay(long run) => study.Replay(run);

    private void Compute(int count)
    {
        Array.Clear(values);
        for (var first = 0; first < count; first += study.ReplicatesTogether)
        {
            var size = Math.Min(study.ReplicatesTogether, count - first);
            study.ComputeTogether(Runs.AsSpan(first, size), values.AsSpan(first, size), [], default);
        }

        if (values.AsSpan(0, count).IndexOf((double[]?)null) is >= 0 and var failed)
        {
            throw new InvalidOperationException($"Run {Runs[failed]} of {File} failed.");
        }
    }
}
