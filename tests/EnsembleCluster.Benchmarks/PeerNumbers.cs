using System.Globalization;
using System.Runtime.InteropServices;

namespace EnsembleCluster.Benchmarks;

/// <summary>The numbers that pass between a benchmark and its peers.</summary>
internal static class PeerNumbers
{
    public static double[] In(string printed) => Array.ConvertAll(
        printed.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries),
        text => double.Parse(text, CultureInfo.InvariantCulture));

    public static double[] Read(string path) => MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(path)).ToArray();

    public static void Write(string path, double[] numbers) =>
        File.WriteAllBytes(path, MemoryMarshal.AsBytes(numbers.AsSpan()));
}
