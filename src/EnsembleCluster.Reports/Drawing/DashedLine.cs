using ScottPlot;
using SkiaSharp;

namespace EnsembleCluster.Reports.Drawing;

/// <summary>Draws its dashes as filled shapes. Skia's SVG complains on standard error of every dashed pen.</summary>
internal sealed class DashedLine(Coordinates[] points, Color colour, float width) : IPlottable
{
    public bool IsVisible { get; set; } = true;

    public IAxes Axes { get; set; } = new Axes();

    public IEnumerable<LegendItem> LegendItems => [];

    public AxisLimits GetAxisLimits() => AxisLimits.NoLimits;

    public void Render(RenderPack rp)
    {
        using var line = new SKPath();
        line.AddPoly([.. points.Select(point => Axes.GetPixel(point).ToSKPoint())], close: false);
        using var pattern = SKPathEffect.CreateDash([6, 4], 0);
        using var pen = new SKPaint { IsStroke = true, StrokeWidth = width, PathEffect = pattern };
        using var dashes = pen.GetFillPath(line, rp.DataRect.ToSKRect());
        using var ink = new SKPaint { Color = colour.ToSKColor(), IsAntialias = true };
        if (dashes is not null)
        {
            rp.Canvas.DrawPath(dashes, ink);
        }
    }
}
