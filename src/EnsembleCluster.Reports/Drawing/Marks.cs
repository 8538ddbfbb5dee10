using EnsembleCluster.Reports.Charts;
using ScottPlot;
using Line = EnsembleCluster.Reports.Charts.Line;

namespace EnsembleCluster.Reports.Drawing;

/// <summary>Turns a chart's layers into ScottPlot's plottables.</summary>
internal sealed class Marks(Plot plot, Scale x, Scale y)
{
    /// <summary>Every band goes beneath every line, and the more bands there are, the fainter each is.</summary>
    public void Add(IReadOnlyList<Layer> layers, Palette palette)
    {
        var banded = layers.OfType<Line>().Where(line => line.Low.Count > 0).Select(AsDrawn).ToList();
        foreach (var line in banded)
        {
            AddBand(line, palette.Of(line).WithAlpha(Math.Clamp(0.24 / banded.Count, 0.045, 0.16)));
        }

        foreach (var layer in layers)
        {
            Add(layer, palette.Of(layer));
        }
    }

    public Coordinates At(IReadOnlyList<double> xs, IReadOnlyList<double> ys, int i) =>
        new(x.Place(i < xs.Count ? xs[i] : double.NaN), y.Place(i < ys.Count ? ys[i] : double.NaN));

    private void Add(Layer layer, Color colour)
    {
        switch (layer)
        {
            case Line line:
                AddLine(AsDrawn(line), colour);
                break;
            case Points points:
                AddPoints(points, colour);
                break;
            case Connections links:
                Coordinates End(int point) => At(links.Ends.X, links.Ends.Y, point);
                plot.Add.Plottable(
                    new Threads([.. links.Pairs.Select(pair => (End(pair.From), End(pair.To)))], colour));
                break;
            case FitLine fit:
                Segment(
                    new(x.From, fit.Intercept + (fit.Slope * x.From)),
                    new(x.To, fit.Intercept + (fit.Slope * x.To)),
                    colour,
                    2,
                    fit.Dashed);
                break;
            case Rule rule:
                var at = (rule.Vertical ? x : y).Place(rule.Value);
                Coordinates start = rule.Vertical ? new(at, y.From) : new(x.From, at);
                Coordinates end = rule.Vertical ? new(at, y.To) : new(x.To, at);
                Segment(start, end, colour, rule.Hue is null ? 1 : 2, dashed: rule.Hue is null);
                break;
            case Bars bars:
                AddBars(bars, colour);
                break;
            case HeatMap map:
                AddCells(map);
                break;
        }
    }

    private Coordinates At(Line line, IReadOnlyList<double> ys, int i) =>
        i < ys.Count && ys[i] < line.Floor ? new(x.Place(line.X[i]), y.Place(line.Floor)) : At(line.X, ys, i);

    private void AddBand(Line line, Color colour)
    {
        foreach (var run in Unbroken(
            line.X.Count, i => At(line, line.Low, i).AreReal && At(line, line.High, i).AreReal))
        {
            var band = plot.Add.Polygon(
                [.. run.Select(i => At(line, line.Low, i)), .. run.Reverse().Select(i => At(line, line.High, i))]);
            band.FillColor = colour;
            band.LineWidth = 0;
        }
    }

    private void AddLine(Line line, Color colour)
    {
        foreach (var run in Unbroken(line.X.Count, i => At(line, line.Y, i).AreReal))
        {
            Coordinates[] curve = [.. run.Select(i => At(line, line.Y, i))];
            Stroke(curve, colour, line.Thin ? 1 : 2, line.Dashed);
            if (line.Markers || run.Length == 1)
            {
                plot.Add.Markers(curve, MarkerShape.FilledCircle, 6, colour);
            }
        }
    }

    private void AddPoints(Points points, Color colour)
    {
        var all = Enumerable.Range(0, points.X.Count).ToList();
        var (size, opacity) = points.Fine
            ? (all.Count <= 1500 ? 3.5f : 1.6f, 1)
            : all.Count switch { <= 60 => (8f, 1), <= 250 => (6f, 0.75), <= 1500 => (4f, 0.55), _ => (3f, 0.35) };
        var (stroke, width) = all.Count <= 60 ? (colour, 1.6f) : (colour.WithAlpha(opacity / 2), 1);
        foreach (var i in all)
        {
            Segment(At(points.X, points.Low, i), At(points.X, points.High, i), stroke, width);
            Segment(At(points.Left, points.Y, i), At(points.Right, points.Y, i), stroke, width);
        }

        Coordinates[] shown = [.. all.Select(i => At(points.X, points.Y, i)).Where(point => point.AreReal)];
        if (shown.Length > 0)
        {
            plot.Add.Markers(shown, MarkerShape.FilledCircle, size, colour.WithAlpha(opacity));
            if (points.Hollow)
            {
                plot.Add.Markers(shown, MarkerShape.FilledCircle, size * 0.6f, Colors.White);
            }
        }
    }

    private void AddBars(Bars bars, Color colour)
    {
        var (along, across) = bars.Horizontal ? (x, y) : (y, x);
        var foot = along.Axis.Log ? along.From : 0;
        foreach (var (start, end, length) in bars.Starts.Zip(bars.Ends, bars.Lengths).Where(bar => bar.Third != 0))
        {
            var from = across.Place(start);
            var to = across.Place(end);
            var head = along.Place(length);
            var gap = bars.Lengths.Count <= 80 ? 0.03 * (to - from) : 0;
            Box(bars.Horizontal ? new(foot, head, from, to) : new(from + gap, to - gap, foot, head), colour);
        }

        double[] middles = [.. bars.Starts.Zip(bars.Ends, (start, end) => (start + end) / 2)];
        Coordinates End(IReadOnlyList<double> ends, int i) =>
            bars.Horizontal ? At(ends, middles, i) : At(middles, ends, i);
        for (var i = 0; i < bars.Low.Count; i++)
        {
            Segment(End(bars.Low, i), End(bars.High, i), Palette.Ink, 1.6f);
        }
    }

    private void AddCells(HeatMap map)
    {
        var scale = ColourScale.Of(map);
        for (var row = 0; row < Math.Min(map.Values.Count, map.EdgesY.Count - 1); row++)
        {
            for (var column = 0; column < Math.Min(map.Values[row].Count, map.EdgesX.Count - 1); column++)
            {
                var value = map.Values[row][column];
                if (double.IsFinite(value) && !(map.Shading == Shading.Density && value <= 0))
                {
                    var cell = new CoordinateRect(
                        x.Place(map.EdgesX[column]),
                        x.Place(map.EdgesX[column + 1]),
                        y.Place(map.EdgesY[row]),
                        y.Place(map.EdgesY[row + 1]));
                    Box(cell, Palette.Shade(map.Shading, Math.Clamp(scale.Share(value), 0, 1)), seamless: true);
                }
            }
        }
    }

    private void Box(CoordinateRect area, Color colour, bool seamless = false)
    {
        if (double.IsFinite(area.Area))
        {
            var box = plot.Add.Rectangle(area);
            box.FillColor = box.LineColor = colour;

            // An outline in the same colour hides the hairline that antialiasing leaves between neighbours.
            box.LineWidth = seamless ? 0.8f : 0;
        }
    }

    private void Segment(Coordinates start, Coordinates end, Color colour, float width, bool dashed = false)
    {
        if (start.AreReal && end.AreReal)
        {
            Stroke([start, end], colour, width, dashed);
        }
    }

    private void Stroke(Coordinates[] points, Color colour, float width, bool dashed)
    {
        if (dashed)
        {
            plot.Add.Plottable(new DashedLine(points, colour, width));
        }
        else
        {
            plot.Add.ScatterLine(points, colour).LineWidth = width;
        }
    }

    // A stepped line gets a corner before each of its points.
    private static Line AsDrawn(Line line)
    {
        static IEnumerable<double> Doubled(IEnumerable<double> values) =>
            values.SelectMany(value => (double[])[value, value]);
        static double[] Held(IEnumerable<double> values) => [.. Doubled(values).SkipLast(1)];
        return !line.Stepped ? line : line with
        {
            X = [.. Doubled(line.X).Skip(1)],
            Y = Held(line.Y),
            Low = Held(line.Low),
            High = Held(line.High),
        };
    }

    private static IEnumerable<int[]> Unbroken(int count, Func<int, bool> present)
    {
        for (var start = 0; start < count; start++)
        {
            int[] run = [.. Enumerable.Range(start, count - start).TakeWhile(present)];
            if (run.Length > 0)
            {
                yield return run;
                start += run.Length;
            }
        }
    }
}
