using System.ComponentModel;
using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using EnsembleCluster.Benchmarks;

var known = typeof(IBenchmark).Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
    .Select(type => (IBenchmark)Activator.CreateInstance(type)!)
    .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal)
    .ToList();
var scaleText = Environment.GetEnvironmentVariable("BENCH_SCALE") ?? "1";
if (Environment.GetEnvironmentVariable("BENCH_ROOT") is not { } root
    || !double.TryParse(scaleText, CultureInfo.InvariantCulture, out var scale)
    || !(scale > 0)
    || args.Except(known.Select(benchmark => benchmark.Name)).Any())
{
    Console.Error.WriteLine("Usage: [BENCH_SCALE=0.1] scripts/bench [NAME...]");
    Console.Error.WriteLine($"Names: {string.Join(", ", known.Select(benchmark => benchmark.Name))}");
    return 2;
}

Console.WriteLine(
    $"{Environment.ProcessorCount} cores, {RuntimeInformation.RuntimeIdentifier}, "
    + $"{(Vector512.IsHardwareAccelerated ? 512 : 8 * Vector<byte>.Count)}-bit vectors, .NET {Environment.Version}");
var scratch = Directory.CreateTempSubdirectory("ensemble-bench-");
var status = 0;
foreach (var benchmark in known.Where(benchmark => args.Length == 0 || args.Contains(benchmark.Name)))
{
    Console.WriteLine($"\n== {benchmark.Name} ==");
    try
    {
        benchmark.Run(new Bench(root, scratch.FullName, scale));
    }
    catch (Exception error) when (error is InvalidOperationException or Win32Exception)
    {
        Console.Error.WriteLine($"{benchmark.Name} did not finish: {error.Message}");
        Console.Error.WriteLine("The top of scripts/bench lists the packages that the peers need.");
        status = 1;
    }
}

scratch.Delete(recursive: true);
return status;
