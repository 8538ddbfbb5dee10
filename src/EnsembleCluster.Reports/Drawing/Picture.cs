using System.Text;
using System.Text.RegularExpressions;
using EnsembleCluster.Reports.Charts;
using SkiaSharp;

namespace EnsembleCluster.Reports.Drawing;

/// <summary>A figure laid out and drawn once, ready to be written as SVG or PNG.</summary>
internal sealed partial class Picture : IDisposable
{
    private const float PngScale = 2;

    private readonly Lettering text = new();
    private readonly SKPicture marks;

    public Picture(Figure figure)
    {
        var count = Math.Max(figure.Panels.Count, 1);
        var columns = Math.Min(count, figure.Columns > 0 ? figure.Columns : count is 1 or 2 or 4 ? 2 : 3);
        Width = columns == 1 ? 720 : Math.Max(860, 215 * columns);
        var cellWidth = Width / (float)columns;
        var lefts = new float[columns];
        foreach (var (i, chart) in figure.Panels.Index())
        {
            lefts[i % columns] = Math.Max(lefts[i % columns], new Panel(chart, figure, cellWidth).Left);
        }

        var rows = figure.Panels.Select((chart, i) => new Panel(chart, figure, cellWidth, lefts[i % columns]))
            .Chunk(columns).ToList();
        var layers = figure.Panels.SelectMany(chart => chart.Layers).ToList();
        var palette = new Palette(layers);
        var legend = new Legend(layers, Math.Min(lefts[0], 120), Width - 10);
        var heights = rows.ConvertAll(row => (
            Top: row.Max(panel => panel.Top),
            Frame: MathF.Round(row.Max(panel => panel.FrameHeight)),
            Bottom: MathF.Round(row.Max(panel => panel.Bottom))));
        Height = (int)Math.Ceiling(legend.Height + heights.Sum(row => row.Top + row.Frame + row.Bottom)) + 2;

        using var recorder = new SKPictureRecorder();
        var canvas = recorder.BeginRecording(new(0, 0, Width, Height));
        using var paper = new SKPaint { Color = SKColors.White };
        canvas.DrawRect(0, 0, Width, Height, paper);
        legend.Draw(palette, canvas, text);
        var top = legend.Height;
        foreach (var (row, height) in rows.Zip(heights))
        {
            foreach (var (column, panel) in row.Index())
            {
                var cell = SKRect.Create(column * cellWidth, top, cellWidth, height.Top + height.Frame + height.Bottom);
                var frame = new SKRect(
                    MathF.Round(cell.Left + lefts[column]),
                    top + height.Top,
                    MathF.Round(cell.Right - panel.Right),
                    cell.Bottom - height.Bottom);
                panel.Draw(cell, frame, palette, canvas, text);
            }

            top += height.Top + height.Frame + height.Bottom;
        }

        marks = recorder.EndRecording();
    }

    public int Width { get; }

    public int Height { get; }

    public bool HasEveryLetter => text.IsDrawable;

    public byte[] ToSvg()
    {
        using var stream = new MemoryStream();
        using (var canvas = SKSvgCanvas.Create(new(0, 0, Width, Height), stream))
        {
            marks.Playback(canvas);
        }

        // Skia numbers clips across the whole process, so the same figure would not give the same bytes twice.
        Dictionary<string, int> clips = [];
        string Renumbered(Match clip) => $"c{(clips[clip.Value] = clips.GetValueOrDefault(clip.Value, clips.Count))}";
        var svg = ClipId().Replace(Encoding.UTF8.GetString(stream.ToArray()), Renumbered)
            .Replace("<svg ", $"<svg viewBox=\"0 0 {Width} {Height}\" ", StringComparison.Ordinal)
            .Replace("</svg>", text.ToSvg() + "</svg>", StringComparison.Ordinal);
        return Encoding.UTF8.GetBytes(svg);
    }

    public byte[] ToPng()
    {
        using var bitmap = new SKBitmap(
            (int)(Width * PngScale), (int)(Height * PngScale), SKColorType.Rgba8888, SKAlphaType.Opaque);
        using var canvas = new SKCanvas(bitmap);
        canvas.Scale(PngScale);
        marks.Playback(canvas);
        text.Draw(canvas);

        // Trying every row filter is most of the default encoder's time, and gains little on flat colour.
        using var pixels = bitmap.PeekPixels();
        using var png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, 3))!;
        return png.ToArray();
    }

    public void Dispose() => marks.Dispose();

    [GeneratedRegex("cl_[0-9a-f]+")]
    private static partial Regex ClipId();
}
