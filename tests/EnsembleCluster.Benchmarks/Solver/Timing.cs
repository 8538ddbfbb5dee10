using EnsembleCluster.Testing;

namespace EnsembleCluster.Benchmarks.Solver;

/// <summary>One row of a comparison of solvers.</summary>
/// <param name="Seconds">Processor time for one run.</param>
internal sealed record Timing(double Seconds, FateAgreement? Fates)
{
    public double? Tolerance { get; init; }

    public static void PrintHeading() => Console.WriteLine(
        $"{"",-28}{"tolerance",10}{"runs right",12}{"fates wrong",13}{"ms a run",10}{"runs a core-s",15}{"speed",8}");

    /// <param name="yardstick">The time whose speed counts as 1.</param>
    public void Print(string name, double? yardstick) => Console.WriteLine(
        $"{name,-28}{Tolerance,10:0e0}{Fates?.RunsRight,12:0.0%}{Fates?.FatesWrong,13:0.000%}{1000 * Seconds,10:F3}"
        + $"{1 / Seconds,15:N1}{yardstick / Seconds,8:0.00x}"
        + (Fates is { IsEnough: false } ? "  (short of the accuracy on this sample)" : ""));
}
