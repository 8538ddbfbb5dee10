namespace EnsembleCluster.Benchmarks.Solver;

/// <summary>Our standard precision against our high precision, on more runs than the tests or the peers get.</summary>
internal sealed class AccuracyBenchmark : IBenchmark
{
    public string Name => "accuracy";

    public void Run(Bench bench)
    {
        Console.WriteLine($"{"masses",-16}{"runs",7}{"runs right",12}{"fates wrong",13}");
        foreach (var model in (string[])["diet-mean", "nested", "link-likelihood", "fixed-ratio"])
        {
            var sample = Sample.Draw(bench, bench.Scaled(250), $"masses.model={model}");
            var fates = Ours.Alone(sample).Fates!;
            Console.WriteLine(
                $"{model,-16}{sample.Systems.Length,7:N0}{fates.RunsRight,12:0.0%}{fates.FatesWrong,13:0.000%}");
        }
    }
}
