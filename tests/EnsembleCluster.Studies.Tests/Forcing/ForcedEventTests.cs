namespace EnsembleCluster.Studies.Tests.Forcing;

/// <summary>Events see every row of a table, whether or not any state has a rate.</summary>
public class ForcedEventTests
{
    // T passes 20 upward in a spike at day 3, and again at day 7. It only touches 20 from day 5 to day 6.
    private const string Spiky = "day,T\n0,0\n3,0\n3.001,40\n3.002,0\n5,20\n6,20\n6.5,10\n7.5,30\n10,30";

    [Theory]
    [InlineData("lines", "T > 20", "", 2, 7)]
    [InlineData("lines", "T > 20", "rates: { x: -x }", 2, 7)]
    [InlineData("steps", "T > 20", "", 2, 7.5)]
    [InlineData("steps", "T > 20", "rates: { x: -x }", 2, 7.5)]
    [InlineData("lines", "T >= 20", "", 3, 7)]
    [InlineData("lines", "T >= 20", "rates: { x: -x }", 3, 7)]
    [InlineData("steps", "T == 20", "", 1, 5)]
    public void A_condition_fires_each_time_that_a_table_makes_it_true(
        string between, string condition, string rates, int firings, double last)
    {
        using var study = StudyOf(between, $"when: {condition}", rates);

        var row = study.Run("kind: dynamics, duration: 10").Rows("replicates").Single();

        Assert.Equal(firings, row["n.final"]);
        Assert.Equal(last, row["last.final"], 1e-8);
    }

    // The count is Poisson, with the integral of the rate as its mean. The spike gives 4, and the last days 2.5.
    [Theory]
    [InlineData("lines", "")]
    [InlineData("lines", "rates: { x: -x }")]
    [InlineData("steps", "")]
    [InlineData("steps", "rates: { x: -x }")]
    public void A_random_event_comes_as_often_as_its_forced_rate_says(string between, string rates)
    {
        const int Replicates = 400;
        const double Mean = 4 + 2.5;
        var strength = between == "lines" ? 8_000 : 4_000;
        using var study = StudyOf(between, $"rate: {strength} * (T > 30) + (T == 30)", rates);

        var rows = study.Run($"kind: dynamics, duration: 10, replicates: {Replicates}").Rows("replicates");

        Assert.Equal(Mean, rows.Average(row => row["n.final"]), 4 * Math.Sqrt(Mean / Replicates));
    }

    private static ForcedStudy StudyOf(string between, string trigger, string rates) => new ForcedStudy($$"""
        forcing:
          T: { file: spiky.csv, between: {{between}} }
        initial: { x: 1, n: 0, last: 0 }
        events:
          counted: { {{trigger}}, set: { n: n + 1, last: t } }
        {{rates}}
        """).Write("spiky.csv", Spiky);
}
