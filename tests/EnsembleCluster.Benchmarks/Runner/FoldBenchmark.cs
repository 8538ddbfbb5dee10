using EnsembleCluster.Contracts.Storage;

namespace EnsembleCluster.Benchmarks.Runner;

/// <summary>Three threads unpack a run's results and one folds them: how many workers can they follow?</summary>
internal sealed class FoldBenchmark : IBenchmark
{
    private const int Repeats = 5;

    // The aggregator unpacks this many blocks side by side, ahead of the one that it folds.
    private const int Unpackers = 3;

    public string Name => "cluster-fold";

    public void Run(Bench bench)
    {
        Console.WriteLine("Microseconds and bytes for each replicate.");
        Console.WriteLine($"{"study",-12} {"compute",8} {"unpack",7} {"fold",6} {"workers",8} {"stored bytes",13}");
        foreach (var name in (string[])["persistence", "modules"])
        {
            var study = StudyKinds.Open(Path.Combine(bench.Root, "studies", $"{name}.yaml"), []);

            // The runs of a first web have more values, so a study's first replicates are no fair sample.
            var results = new ReplicateResult[study.ReplicateCount];
            var compute = Bench.Seconds(() =>
            {
                for (var replicate = 0; replicate < results.Length; replicate++)
                {
                    results[replicate] = study.ComputeUnchecked(replicate, default);
                }
            });
            var record = new StoredBlock(study.EngineVersion, 0, results).Write();
            var unpack = Mean(() => StoredBlock.Read(record));
            var fold = Mean(() => Array.ForEach(results, study.StartAggregation().Add));
            var micro = 1e6 / results.Length;
            Console.WriteLine(
                $"{name,-12} {micro * compute,8:F1} {micro * unpack,7:F2} {micro * fold,6:F2} " +
                $"{compute / Math.Max(unpack / Unpackers, fold),8:F0} {record.Length / results.Length,13}");
        }
    }

    // A single collection could double the time of one call.
    private static double Mean(Action work) => Bench.Seconds(() =>
    {
        for (var repeat = 0; repeat < Repeats; repeat++)
        {
            work();
        }
    }) / Repeats;
}
