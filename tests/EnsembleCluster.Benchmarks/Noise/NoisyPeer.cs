using System.Globalization;
using System.Runtime.InteropServices;

namespace EnsembleCluster.Benchmarks.Noise;

/// <summary>One build of <c>noisy.c</c>.</summary>
internal sealed record NoisyPeer(string Name, bool IsEuler, string Program, NoisyCase Work)
{
    /// <summary>Both schemes in both precisions, starting with ours in doubles.</summary>
    public static NoisyPeer[] AllFor(Bench bench, NoisyCase work)
    {
        NoisyPeer Build(bool isEuler, bool isSingle)
        {
            string[] macros = [work.Macro, isEuler ? "-DEULER" : "-UEULER", isSingle ? "-DSINGLE" : "-USINGLE"];
            var program = Path.Combine(bench.Scratch, Path.GetRandomFileName());
            File.Move(bench.Compile("noisy.c", macros), program);
            var name = $"C, {(isEuler ? "Euler–Maruyama" : "the same scheme")}, {(isSingle ? "floats" : "doubles")}";
            return new(name, isEuler, program, work);
        }

        return [Build(false, false), Build(false, true), Build(true, false), Build(true, true)];
    }

    /// <inheritdoc cref="NoisyCase.Solve(int)"/>
    public (double Seconds, double[][] Outcomes) Solve(int runs, double step)
    {
        var path = $"{Program}.outcomes";
        var seconds = Bench.Execute(
            Program, [Work.CasesFile, path, $"{runs}", $"{NoisyCase.Duration}", $"{step}", $"{NoisyCase.Sigma}"]);
        var numbers = MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(path)).ToArray();
        return (double.Parse(seconds, CultureInfo.InvariantCulture), [.. numbers.Chunk(numbers.Length / runs)]);
    }
}
