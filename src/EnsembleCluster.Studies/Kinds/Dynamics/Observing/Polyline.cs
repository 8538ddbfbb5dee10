namespace EnsembleCluster.Studies.Kinds.Dynamics.Observing;

/// <summary>One moment of a path. At a jump, two have the same time.</summary>
internal readonly record struct PathPoint(double Time, double[] Values);

/// <summary>Leaves points out of a path, in ways that keep its picture as it is.</summary>
internal static class Polyline
{
    // A share of each column's range, which is less than a pixel.
    private const double Tolerance = 1e-3;

    /// <summary>
    /// Leaves out the points that straight lines in time would pass anyway, on a plain axis and on a logarithmic one.
    /// </summary>
    public static List<PathPoint> Simplified(IReadOnlyList<PathPoint> points, IEnumerable<int> columns)
    {
        if (points.Count <= 2)
        {
            return [.. points];
        }

        double[][] plain = [.. columns.Select(column => points.Select(point => point.Values[column]).ToArray())];
        double[][] heights = [.. plain, .. plain.Where(values => values.Min() >= 0).Select(Logarithms)];
        var slack = Array.ConvertAll(heights, values => Tolerance * (values.Max() - values.Min()));

        // The slopes from the last kept point that pass close enough to every point since.
        var slopes = new (double Least, double Most)[heights.Length];
        List<PathPoint> kept = [points[0]];
        var anchor = 0;
        bool Reaches(int point)
        {
            var span = points[point].Time - points[anchor].Time;
            var reaches = span > 0;
            for (var axis = 0; axis < heights.Length; axis++)
            {
                var slope = (heights[axis][point] - heights[axis][anchor]) / span;
                var (least, most) = point == anchor + 1 ? (double.MinValue, double.MaxValue) : slopes[axis];
                reaches &= slope >= least && slope <= most;
                var play = slack[axis] / span;
                slopes[axis] = (Math.Max(least, slope - play), Math.Min(most, slope + play));
            }

            return reaches;
        }

        for (var point = 1; point < points.Count; point++)
        {
            if (!Reaches(point) && point > anchor + 1)
            {
                anchor = point - 1;
                kept.Add(points[anchor]);
                Reaches(point);
            }
        }

        kept.Add(points[^1]);
        return kept;
    }

    /// <summary>
    /// Keeps both ends, and each column's lowest and highest point in each of some equal spans of time. Taking every
    /// nth point instead could fall in step with a cycle, and hide it.
    /// </summary>
    public static List<PathPoint> Envelope(IReadOnlyList<PathPoint> points, int[] columns, double span)
    {
        int[] ends = [0, points.Count - 1];
        var extremes = Enumerable.Range(0, points.Count)
            .GroupBy(point => Math.Floor(points[point].Time / span))
            .SelectMany(_ => columns, (within, column) => (int[])
            [
                within.MinBy(point => points[point].Values[column]),
                within.MaxBy(point => points[point].Values[column]),
            ]);
        return [.. extremes.SelectMany(pair => pair).Union(ends).Order().Select(point => points[point])];
    }

    private static double[] Logarithms(double[] values)
    {
        var floor = Math.Max(1e-12 * values.Max(), double.Epsilon);
        return Array.ConvertAll(values, value => Portable.Log(Math.Max(value, floor)));
    }
}
