using EnsembleCluster.Equations;
using EnsembleCluster.Equations.Compiling;
using EnsembleCluster.Ecology.Tests.Compiling;
using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Ecology.Tests.Forcing;

/// <summary>A forcing called T, with its integrals by arithmetic that shares nothing with the product.</summary>
internal sealed record MadeUpTable(double[] Times, double[] Values, bool IsStepped, double? Period = null)
{
    /// <summary>Its values are small whole numbers, so that it often touches a threshold, or lies along one.</summary>
    public static MadeUpTable Draw(Random random, bool isStepped, bool repeats)
    {
        var time = new[] { -7.3, 0, 1900.1 }[random.Next(3)];
        var times = new double[12];
        for (var row = 0; row < times.Length; row++)
        {
            times[row] = time;
            time += random.Next(4) == 0 ? 1e-3 : 0.2 + (2 * random.NextDouble());
        }

        double? period = !repeats ? null : (random.Next(3) == 0 ? times[^1] : time) - times[0];
        return new(times, Array.ConvertAll(times, _ => (double)random.Next(5)), isStepped, period);
    }

    /// <summary>The straight pieces between two times, each with its values at its ends.</summary>
    public IEnumerable<(double From, double To, double First, double Last)> Pieces(double from, double to)
    {
        var turns = Period is null ? [0] : Enumerable.Range(-5, 12);
        var rows = turns
            .SelectMany(turn => Times.Zip(Values, (time, value) => (Time: time + (turn * Period ?? 0), Value: value)))
            .ToList();
        foreach (var (one, next) in rows.Zip(rows.Skip(1)))
        {
            double At(double time) => IsStepped
                ? one.Value
                : one.Value + ((next.Value - one.Value) * (time - one.Time) / (next.Time - one.Time));
            var (start, end) = (Math.Max(from, one.Time), Math.Min(to, next.Time));
            if (end > start + 1e-11)
            {
                yield return (start, end, At(start), At(end));
            }
        }
    }

    /// <param name="term">A function of T that is smooth between whole numbers.</param>
    public double Integral(Func<double, double> term, double from, double to) => Pieces(from, to).Sum(piece =>
    {
        var (low, high) = (Math.Min(piece.First, piece.Last), Math.Max(piece.First, piece.Last));
        double[] cuts = [low, .. Enumerable.Range(1, 3).Where(level => level > low && level < high), high];
        var mean = low == high
            ? term(low)
            : cuts.Zip(cuts.Skip(1), (start, end) => Quadrature(term, start, end)).Sum() / (high - low);
        return mean * (piece.To - piece.From);
    });

    public ModelSystem Drive(string lines, double start)
    {
        static SourceText Text(string text) => new(text, _ => "the test");
        var forcing = new ForcingSource(Text("T"), [new(Text("between"), Text(IsStepped ? "steps" : "lines"))]);
        var model = ModelChecker.Check(Files.Source(lines) with { HasWeb = false, Forcing = [forcing] });
        var inputs = ModelInputs.WithoutWeb with
        {
            StartTime = start,
            Forcing = new([new ForcingTable(Times, Values, IsStepped, Period)]),
        };
        return new(new(model, inputs), [], 1e-200);
    }

    public Course CourseOf(string lines, double start, double duration)
    {
        var system = Drive(lines, start);
        return new(system.ProblemFor(duration), system.Start, duration, 1e-9) { Origin = start, LandsOnLosses = true };
    }

    // Gauss's rule of two points, on each of many parts.
    private static double Quadrature(Func<double, double> term, double from, double to)
    {
        const int Parts = 200;
        var width = (to - from) / Parts;
        var offset = width / Math.Sqrt(12);
        return Enumerable.Range(0, Parts)
            .Select(part => from + ((part + 0.5) * width))
            .Sum(middle => term(middle - offset) + term(middle + offset)) * width / 2;
    }
}
