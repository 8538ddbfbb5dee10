using System.Diagnostics;

namespace EnsembleCluster.Benchmarks;

/// <summary>What benchmarks share: the checkout, a scratch folder, and ways to build, run and time a peer.</summary>
/// <param name="Scale">Multiplies every benchmark's amount of work.</param>
internal sealed record Bench(string Root, string Scratch, double Scale)
{
    /// <summary>The interpreter that has NumPy, SciPy and Dask: <c>$PYTHON</c>, or else the system's.</summary>
    public static string Python => Environment.GetEnvironmentVariable("PYTHON")
        ?? (File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3");

    public int Scaled(int count) => Math.Max(1, (int)(count * Scale));

    /// <summary>A file in the benchmarks' <c>Peers</c> folder.</summary>
    public string Peer(string name) => Path.Combine(Root, "tests", "EnsembleCluster.Benchmarks", "Peers", name);

    /// <summary>Compiles a C peer for this processor and returns the program's path.</summary>
    public string Compile(string peer, params string[] moreArguments)
    {
        var program = Path.Combine(Scratch, Path.GetFileNameWithoutExtension(peer));
        Execute("cc", ["-O3", "-march=native", "-Wall", "-Wextra", Peer(peer), "-o", program, .. moreArguments, "-lm"]);
        return program;
    }

    /// <summary>Runs a program, with its maths libraries held to one thread, and returns its standard output.</summary>
    public static string Execute(string program, string[] arguments, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true };
        foreach (var (name, value) in environment.Concat([("OPENBLAS_NUM_THREADS", "1"), ("OMP_NUM_THREADS", "1")]))
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException($"{program} ended with status {process.ExitCode}.");
    }

    /// <summary>The seconds that one call takes, after half a second of calls has let the JIT finish.</summary>
    public static double Seconds(Action work)
    {
        var clock = Stopwatch.StartNew();
        do
        {
            work();
        }
        while (clock.Elapsed.TotalSeconds < 0.5);

        clock.Restart();
        work();
        return clock.Elapsed.TotalSeconds;
    }
}
