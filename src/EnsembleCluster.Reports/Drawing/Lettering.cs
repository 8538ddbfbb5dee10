using System.Globalization;
using System.Text;
using EnsembleCluster.Reports.Pages;
using ScottPlot;
using SkiaSharp;

namespace EnsembleCluster.Reports.Drawing;

/// <summary>
/// A figure's text, kept apart from its marks. Skia's SVG keeps only characters that the font has, each at a fixed
/// place; this writes whole strings, which a reader can search, edit and see in any script.
/// </summary>
internal sealed class Lettering
{
    private readonly List<Item> items = [];

    /// <summary>Whether this machine has a font for every letter.</summary>
    public bool IsDrawable => items.All(item => Glyphs.Of(item.Text).All(run => run.Typeface is not null));

    public static float Width(string text, float size) => Glyphs.Of(text).Sum(run => run.Width(size));

    /// <summary>The text on one line, cut short with an ellipsis if it is wider than the room.</summary>
    public static string Fit(string text, float size, float room)
    {
        var whole = new StringInfo(Html.Printable(text).ReplaceLineEndings(" ").Replace('\t', ' '));
        var length = Math.Min(whole.LengthInTextElements, 200);
        string Cut() =>
            length == whole.LengthInTextElements ? whole.String : whole.SubstringByTextElements(0, length) + "…";
        while (length > 1 && Width(Cut(), size) > room)
        {
            length--;
        }

        return Cut();
    }

    /// <summary>Adds text whose middle is at height y, turned clockwise about that point.</summary>
    public void Add(
        string text, float x, float y, float size, Color colour, SKTextAlign align, float room = 600, float turn = 0)
    {
        if (text.Length > 0)
        {
            items.Add(new(Fit(text, size, room), x, y, size, colour, align, turn));
        }
    }

    public void Draw(SKCanvas canvas)
    {
        foreach (var item in items)
        {
            using var paint = new SKPaint { Color = item.Colour.ToSKColor(), IsAntialias = true };
            canvas.Save();
            canvas.RotateDegrees(item.Turn, item.X, item.Y);
            var before = item.Align switch { SKTextAlign.Left => 0, SKTextAlign.Right => 1, _ => 0.5f };
            var x = item.X - (before * Width(item.Text, item.Size));
            foreach (var run in Glyphs.Of(item.Text))
            {
                using var font = run.Font(item.Size);
                canvas.DrawText(run.Text, x, item.Baseline - (run.Rise * item.Size), SKTextAlign.Left, font, paint);
                x += run.Width(item.Size);
            }

            canvas.Restore();
        }
    }

    public string ToSvg()
    {
        var svg = new StringBuilder("<g font-family=\"'Liberation Sans', Arial, Helvetica, sans-serif\">\n");
        foreach (var item in items)
        {
            var anchor = item.Align switch { SKTextAlign.Left => "start", SKTextAlign.Right => "end", _ => "middle" };
            var turn = item.Turn == 0 ? "" : $" transform=\"rotate({item.Turn} {item.X:0.#} {item.Y:0.#})\"";

            // A viewer with none of the fonts named uses a wider one, in which long labels would run into each other.
            var width = item.Text.Length >= 10 && Ascii.IsValid(item.Text)
                ? $" textLength=\"{Width(item.Text, item.Size):0.#}\" lengthAdjust=\"spacingAndGlyphs\""
                : "";
            svg.Append(
                CultureInfo.InvariantCulture, $"<text x=\"{item.X:0.#}\" y=\"{item.Baseline:0.#}\"{turn}{width} ")
                .Append(CultureInfo.InvariantCulture, $"font-size=\"{item.Size}\" text-anchor=\"{anchor}\" ")
                .Append(CultureInfo.InvariantCulture, $"fill=\"#{item.Colour.ARGB & 0xFFFFFF:X6}\">")
                .Append(Html.Escape(item.Text)).Append("</text>\n");
        }

        return svg.Append("</g>\n").ToString();
    }

    private sealed record Item(string Text, float X, float Y, float Size, Color Colour, SKTextAlign Align, float Turn)
    {
        public float Baseline => Y + (0.35f * Size);
    }
}
