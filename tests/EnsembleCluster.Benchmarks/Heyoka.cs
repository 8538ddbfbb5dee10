using System.ComponentModel;

namespace EnsembleCluster.Benchmarks;

/// <summary>One solve of a sample by heyoka, in the Python that <c>$HEYOKA_PYTHON</c> names.</summary>
/// <param name="Solving">Processor seconds for the whole sample, less Python's own.</param>
internal sealed record Heyoka(double Solving, double Compiling, double[] Outcomes)
{
    /// <summary>Null, with the reason, if it cannot run.</summary>
    public static Heyoka? TrySolve(Bench bench, string script, string cases, double tolerance)
    {
        try
        {
            return Solve(bench, script, cases, tolerance);
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            Console.WriteLine(
                $"heyoka did not run. It needs HEYOKA_PYTHON to name a Python that has heyoka.py. ({error.Message})");
            return null;
        }
    }

    public static Heyoka Solve(Bench bench, string script, string cases, double tolerance, params string[] options)
    {
        var python = Environment.GetEnvironmentVariable("HEYOKA_PYTHON") ?? Bench.Python;
        var outcomes = $"{cases}.outcomes";
        string[] arguments = [bench.Peer(script), cases, outcomes, $"{tolerance}", .. options];
        var seconds = PeerNumbers.In(Bench.Execute(python, arguments));
        return new(seconds[0], seconds[1], PeerNumbers.Read(outcomes));
    }
}
