using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Ecology.Tests.Forcing;

/// <summary>No corner or step of a table is stepped over, in rates, outputs or series.</summary>
public sealed class ForcedCourseTests
{
    private const int Tables = 12;

    private static readonly Dictionary<string, Func<double, double>> Terms = new()
    {
        ["T"] = value => value,
        ["sqrt(T)^4"] = value => value * value,
        ["T > 2"] = value => value > 2 ? 1 : 0,
        ["T >= 2"] = value => value >= 2 ? 1 : 0,
        ["T == 2"] = value => value == 2 ? 1 : 0,
        ["if(T < 1, 3, T)"] = value => value < 1 ? 3 : value,
        ["max(0, T - 3) + abs(T - 1)"] = value => Math.Max(0, value - 3) + Math.Abs(value - 1),
        ["floor(T) + T % 2"] = value => Math.Floor(value) + (value % 2),
        ["exp(-400 * (T - 2.5)^2)"] = value => Math.Exp(-400 * (value - 2.5) * (value - 2.5)),
    };

    public static MatrixTheoryData<string, bool, bool> Cases => new(Terms.Keys, [false, true], [false, true]);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_term_of_a_random_table_has_its_integral(string term, bool isStepped, bool repeats)
    {
        var random = new Random(Terms.Keys.ToList().IndexOf(term));
        var lines = $"initial total: 0\nrates total: {term}\noutputs mean: {term}";
        for (var draw = 0; draw < Tables; draw++)
        {
            var table = MadeUpTable.Draw(random, isStepped, repeats);
            var start = draw % 2 == 0 ? table.Times[draw / 2] : table.Times[0] + ((repeats ? -1 : 1) * 1e-3 * draw);
            var duration = table.Period * 2.6 ?? table.Times[^1] - start;
            var course = table.CourseOf(lines, start, duration) with { IsStrict = draw == 0 };
            var means = new OutputMeans(1, duration / 3, duration) { Cancellation = Cancellation };
            double[] times = [.. Enumerable.Range(0, 8).Select(part => duration * part / 7)];

            var end = Integrator.Run(course with { Observers = [means] }, Cancellation);
            var series = Samples.Along(course, times, 1, values => values, Cancellation)[0];

            double Integral(double from, double to) => table.Integral(Terms[term], start + from, start + to);
            Assert.Equal(Integral(0, duration), end.Values[0], 1e-6);
            Assert.Equal(Integral(duration / 3, duration), means.Means[0] * duration * 2 / 3, 1e-5);
            Assert.All(times.Zip(series), at => Assert.Equal(Integral(0, at.First), at.Second, 1e-5));
        }
    }

    // Along a line T = a + s t, x' = k (T - x) gives x = T - s / k + (x0 - a + s / k) exp(-k t).
    [Theory]
    [InlineData(1, false)]
    [InlineData(1, true)]
    [InlineData(1e5, false)]
    [InlineData(1e5, true)]
    public void A_state_relaxes_toward_a_table_however_stiffly(double rate, bool isStepped)
    {
        var table = MadeUpTable.Draw(new(3), isStepped, repeats: true);
        var (start, duration) = (table.Times[0], 3 * table.Period!.Value);
        var lines = $"initial x: T + 1\nrates x: {rate} * (T - x)";

        var end = Integrator.Run(table.CourseOf(lines, start, duration), Cancellation);

        var expected = table.Pieces(start, start + duration).Aggregate(table.Values[0] + 1, (x, piece) =>
        {
            var lag = (piece.Last - piece.First) / (piece.To - piece.From) / rate;
            return piece.Last - lag + ((x - piece.First + lag) * Math.Exp(-rate * (piece.To - piece.From)));
        });
        Assert.Equal(expected, end.Values[0], 1e-7);
        Assert.InRange(end.Steps, 36, 10_000);
    }

    // The stock grows by 1 a day and is fished by 3 above its limit, so it follows the limit where it can.
    [Theory]
    [InlineData(true, new[] { 1, 2, 2, 1, 0.5, 1, 2.5 })]
    [InlineData(false, new[] { 1, 1.25, 0.875, 1, 2, 3, 4.5 })]
    public void A_state_slides_along_a_forced_threshold_and_never_jumps_with_it(bool isStepped, double[] expected)
    {
        var table = new MadeUpTable([0, 4, 6, 10], [2, 0.5, 9, 9], isStepped);
        var course = table.CourseOf("initial N: 0\nrates N: 1 - 3 * (N > T)", 0, 10);
        double[] times = [1, 2, 3, 4.5, 5.5, 6.5, 8];

        var series = Samples.Along(course, times, 1, values => values, Cancellation)[0];

        Assert.Equal(expected, series, (one, other) => Math.Abs(one - other) < 1e-7);
    }

    [Fact]
    public void Sliding_stays_exact_through_a_table_with_many_rows()
    {
        double[] times = [.. Enumerable.Range(0, 2_401).Select(hour => hour / 24.0)];
        var table = new MadeUpTable(times, Array.ConvertAll(times, time => 5 + (0.01 * Math.Sin(time))), false);
        var lines = "initial N: 5\ninitial caught: 0\nrates N: 0.1 - 0.3 * (N > T)\nrates caught: 0.3 * (N > T)";

        var end = Integrator.Run(table.CourseOf(lines, 0, 100), Cancellation);

        Assert.Equal(table.Values[^1], end.Values[0], 1e-9);
        Assert.Equal(10 + 5 - table.Values[^1], end.Values[1], 1e-8);
    }

    [Fact]
    public void A_switch_is_found_near_time_0_on_a_clock_that_started_far_below_it()
    {
        var table = new MadeUpTable([-7300, -0.003, -0.001, 1], [0, 0, 4, 4], IsStepped: false);

        var end = Integrator.Run(table.CourseOf("initial x: 0\nrates x: floor(T)", -7300, 7301), Cancellation);

        Assert.Equal((0.002 * 1.5) + (1.001 * 4), end.Values[0], 1e-7);
        Assert.InRange(end.Steps, 1, 1_000);
    }

    [Fact]
    public void At_the_time_of_a_step_a_series_has_the_new_value()
    {
        var table = new MadeUpTable([0, 0.3, 0.6, 0.9, 1.2], [1, 2, 3, 4, 5], IsStepped: true);
        var course = table.CourseOf("initial x: 0\nrates x: T\noutputs now: T", 0, 1.2);
        double[] times = [.. Enumerable.Range(0, 5).Select(row => row * 0.3)];
        void Run(IObserver observer) => Integrator.Run(course with { Observers = [observer] }, Cancellation);

        var series = new Samples(course, times, 1, 2, values => values, Cancellation).Take(Run);

        Assert.Equal(table.Values, series[1]);
    }

    [Fact]
    public void Thirty_years_of_hourly_values_take_a_step_each()
    {
        var random = new Random(1);
        double[] times = [.. Enumerable.Range(0, (30 * 365 * 24) + 1).Select(hour => hour / 24.0)];
        var table = new MadeUpTable(times, Array.ConvertAll(times, _ => random.NextDouble()), IsStepped: false);

        var end = Integrator.Run(table.CourseOf("initial x: 0\nrates x: T", 0, times[^1]), Cancellation);

        var trapezoids = (table.Values.Sum() - ((table.Values[0] + table.Values[^1]) / 2)) / 24;
        Assert.Equal(trapezoids, end.Values[0], 1e-6);
        Assert.InRange(end.Steps, times.Length - 1, times.Length + 100);
    }
}
