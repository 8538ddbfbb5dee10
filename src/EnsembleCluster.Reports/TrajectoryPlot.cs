using EnsembleCluster.Formats;
using EnsembleCluster.Reports.Charts;
using EnsembleCluster.Reports.Drawing;
using EnsembleCluster.Reports.Pages;
using EnsembleCluster.Studies.Running;

namespace EnsembleCluster.Reports;

public static class TrajectoryPlot
{
    private const int MostNamed = 8;

    /// <summary>Below this share of the greatest value, a log axis would give the dying more room than the living.</summary>
    private const double Floor = 1e-12;

    /// <summary>Plots every series against time, as PNG or SVG by the path's extension.</summary>
    public static void Write(string path, Trajectory trajectory)
    {
        using var picture = new Picture(new("trajectory", "", Draw(trajectory)));
        File.WriteAllBytes(path, Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".png" => picture.ToPng(),
            ".svg" => picture.ToSvg(),
            _ => throw new BadInputException($"{path}: a figure's name must end in .png or .svg."),
        });
    }

    private static Chart Draw(Trajectory trajectory)
    {
        List<double> positive = [.. trajectory.Values.SelectMany(row => row).Where(value => value is > 0 and < 1e300)];
        var (least, greatest) = positive.Count > 0 ? (positive.Min(), positive.Max()) : (1, 1);
        var log = greatest > 100 * least && !trajectory.Values.Any(row => row.Any(value => value < 0));
        var quantity = new Axis(Format.Capital(trajectory.Quantity))
        {
            Log = log,
            Min = log && least < Floor * greatest ? Floor * greatest : double.NaN,
        };
        return new("Time", quantity, [.. trajectory.Names.Select((name, series) =>
        {
            var line = new Line(trajectory.Times, [.. trajectory.Values.Select(row => row[series])]);
            var lost = line.Y is [.., 0];
            return trajectory.Names.Count <= MostNamed
                ? line with { Label = name }
                : line with { Thin = true, Label = lost ? "Lost" : "Left at the end", Hue = lost ? Hue.Vermilion : Hue.Blue };
        })]);
    }
}
