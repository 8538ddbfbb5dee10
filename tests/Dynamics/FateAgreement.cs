namespace EnsembleCluster.Testing;

/// <summary>How far two solvers agree on which species survive.</summary>
/// <param name="RunsRight">The share of runs in which they agree on every species.</param>
/// <param name="FatesWrong">The share of all species on which they differ.</param>
internal sealed record FateAgreement(double RunsRight, double FatesWrong)
{
    /// <summary>The accuracy that the solver promises.</summary>
    public bool IsEnough => RunsRight >= 0.99 && FatesWrong <= 0.001;

    /// <summary>Compares each run's extinction times, which are NaN for a survivor.</summary>
    public static FateAgreement Of(IEnumerable<double[]> expected, IEnumerable<double[]> actual)
    {
        var runs = expected.Zip(actual, (one, other) =>
            (Species: one.Length, Wrong: one.Zip(other).Count(t => double.IsNaN(t.First) != double.IsNaN(t.Second))))
            .ToArray();
        return new(
            (double)runs.Count(run => run.Wrong == 0) / runs.Length,
            (double)runs.Sum(run => run.Wrong) / runs.Sum(run => run.Species));
    }
}
