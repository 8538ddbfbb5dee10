using EnsembleCluster.Contracts.Storage;
using EnsembleCluster.Studies.Running;

namespace EnsembleCluster.Benchmarks.Runner;

/// <summary>One thread reads and folds all of a run's results. This is how many workers it keeps up with.</summary>
internal sealed class FoldBenchmark : IBenchmark
{
    public string Name => "cluster-fold";

    public void Run(Bench bench)
    {
        Console.WriteLine($"{"study",-12} {"compute µs",11} {"fold µs",8} {"workers",8} {"stored bytes",13}");
        foreach (var (name, sets) in new (string, string[])[] { ("persistence", ["web.count=4"]), ("modules", []) })
        {
            var study = StudyFile.Open(Path.Combine(bench.Root, "studies", $"{name}.yaml"), sets);
            var results = new ReplicateResult[3_000];
            var compute = Bench.Seconds(() =>
            {
                for (var replicate = 0; replicate < results.Length; replicate++)
                {
                    results[replicate] = study.Compute(replicate, default);
                }
            });
            var record = new StoredBlock(Engine.Version, 0, results).Write();
            var fold = Enumerable.Range(0, 3).Min(_ => Bench.Seconds(
                () => Array.ForEach(StoredBlock.Read(record).Results, study.StartAggregation().Add)));
            Console.WriteLine(
                $"{name,-12} {1e6 * compute / results.Length,11:F1} {1e6 * fold / results.Length,8:F2} " +
                $"{compute / fold,8:F0} {record.Length / results.Length,13}");
        }
    }
}
