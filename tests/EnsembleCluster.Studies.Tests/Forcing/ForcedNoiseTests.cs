namespace EnsembleCluster.Studies.Tests.Forcing;

/// <summary>The steps of a noisy run miss no row of a table either.</summary>
public class ForcedNoiseTests
{
    private const string Spiky = "day,T\n0,0\n3.3,0\n3.301,40\n3.302,0\n7,0\n10,3";

    // Both states have the same noise, so they differ by the integral of the term alone.
    [Theory]
    [InlineData("lines", "T", 0.04 + 4.5)]
    [InlineData("steps", "T", 0.04)]
    [InlineData("lines", "100 * (T > 20)", 0.1)]
    [InlineData("steps", "100 * (T > 20)", 0.1)]
    public void A_forced_drift_has_its_integral_under_noise(string between, string term, double integral)
    {
        using var study = StudyOf(between, $"x: {term} + gust, y: gust");

        var rows = study.Run("kind: dynamics, duration: 10, replicates: 3").Rows("replicates");

        Assert.All(rows, row => Assert.Equal(integral, row["x.final"] - row["y.final"], 0.01 * integral));
    }

    // The variance is the integral of T squared.
    [Theory]
    [InlineData("lines", 1600 * 0.002 / 3)]
    [InlineData("steps", 1600 * 0.001)]
    public void Noise_is_as_strong_as_a_table_says(string between, double variance)
    {
        const int Replicates = 400;
        using var study = StudyOf(between, "x: T * gust, y: 0");

        var rows = study.Run($"kind: dynamics, duration: 5, replicates: {Replicates}").Rows("replicates");

        var found = rows.Average(row => Math.Pow(row["x.final"] - 1, 2));
        Assert.Equal(variance, found, 4 * variance * Math.Sqrt(2.0 / Replicates));
    }

    private static ForcedStudy StudyOf(string between, string rates) => new ForcedStudy($$"""
        forcing:
          T: { file: spiky.csv, between: {{between}} }
        define: { gust: white() }
        initial: { x: 1, y: 1 }
        rates: { {{rates}} }
        """).Write("spiky.csv", Spiky);
}
