using System.ComponentModel;

namespace EnsembleCluster.Benchmarks.Solver;

/// <summary>Another solver of the same model, as a program that takes CASES OUTCOMES TOLERANCE.</summary>
/// <param name="Needs">The Debian packages that it cannot run without.</param>
/// <param name="Command">Builds it if need be, and gives the start of its command line.</param>
internal sealed record Peer(string Name, string Needs, Func<Bench, string[]> Command)
{
    private static readonly double[] Tolerances =
        [1e-2, 3e-3, 1e-3, 3e-4, 1e-4, 3e-5, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10];

    public static Peer Cvode { get; } = new(
        "SUNDIALS CVODE, C",
        "gcc and libsundials-dev",
        bench => [bench.Compile("cvode.c", "-lsundials_cvode", "-lsundials_nvecserial")]);

    public static Peer CvodeOnAtnr { get; } = Cvode with
    {
        Command = bench => [bench.Compile("cvode.c", "-DATNR", "-lsundials_cvode", "-lsundials_nvecserial")],
    };

    public static Peer DormandPrince { get; } =
        new("Dormand-Prince 5(4), C", "gcc", bench => [bench.Compile("dormand_prince.c")]);

    public static Peer Lsoda { get; } = new(
        "SciPy LSODA on Dask",
        "python3-scipy and python3-distributed",
        bench => [Bench.Python, bench.Peer("lsoda_dask.py")]);

    /// <summary>At the loosest tolerance that meets the accuracy that ours promises, or else the last tried.</summary>
    /// <param name="hopeless">The seconds a run past which no tighter tolerance is tried.</param>
    public Timing? AtEqualAccuracy(Bench bench, Cases sample, double? hopeless = null) =>
        Search(bench, sample, Tolerances, hopeless);

    public Timing? At(double tolerance, Bench bench, Cases sample) => Search(bench, sample, [tolerance], null);

    public double[][] ExtinctionTimes(double tolerance, Bench bench, Cases sample) =>
        Solve(Command(bench), sample, tolerance).Outcomes;

    // Null, with the reason, if the peer cannot run.
    private Timing? Search(Bench bench, Cases sample, double[] tolerances, double? hopeless)
    {
        try
        {
            var command = Command(bench);
            return tolerances
                .Select(tolerance => Run(command, sample, tolerance))
                .First(timing =>
                    timing.Fates!.IsEnough || timing.Seconds > hopeless || timing.Tolerance == tolerances[^1]);
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            Console.WriteLine($"{Name} did not run. It needs {Needs}. ({error.Message})");
            return null;
        }
    }

    private static Timing Run(string[] command, Cases sample, double tolerance)
    {
        var (seconds, outcomes) = Solve(command, sample, tolerance);
        return sample.Score(seconds, outcomes) with { Tolerance = tolerance };
    }

    private static (double[] Seconds, double[][] Outcomes) Solve(string[] command, Cases sample, double tolerance)
    {
        var path = $"{sample.CasesFile}.outcomes";
        var printed = Bench.Execute(command[0], [.. command[1..], sample.CasesFile, path, $"{tolerance}"]);
        return (PeerNumbers.In(printed), [.. PeerNumbers.Read(path).Chunk(sample.ExtinctionTimes[0].Length)]);
    }
}
