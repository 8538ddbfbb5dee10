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
    // Carried in the assembly, so that no system font is needed. Its widths are those of Arial and Helvetica.
    private static readonly SKTypeface Typeface = SKTypeface.FromData(SKData.CreateCopy(Assets.Bytes("LiberationSans-Regular.ttf")));

    private readonly List<Item> items = [];

    public static float Width(string text, float size)
    {
        using var font = FontFor(text, size);
        return font.MeasureText(text);
    }

    /// <summary>The text on one line, cut short with an ellipsis if it is wider than the room.</summary>
    public static string Fit(string text, float size, float room)
    {
        var whole = new StringInfo(Html.Printable(text).ReplaceLineEndings(" ").Replace('\t', ' '));
        var length = Math.Min(whole.LengthInTextElements, 200);
        string Cut() => length == whole.LengthInTextElements ? whole.String : whole.SubstringByTextElements(0, length) + "…";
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
            using var font = FontFor(item.Text, item.Size);
            using var paint = new SKPaint { Color = item.Colour.ToSKColor(), IsAntialias = true };
            canvas.Save();
            canvas.RotateDegrees(item.Turn, item.X, item.Y);
            canvas.DrawText(item.Text, item.X, item.Baseline, item.Align, font, paint);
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
            svg.Append(CultureInfo.InvariantCulture, $"<text x=\"{item.X:0.#}\" y=\"{item.Baseline:0.#}\"{turn} ")
                .Append(CultureInfo.InvariantCulture, $"font-size=\"{item.Size}\" text-anchor=\"{anchor}\" ")
                .Append(CultureInfo.InvariantCulture, $"fill=\"#{item.Colour.ARGB & 0xFFFFFF:X6}\">")
                .Append(Html.Escape(item.Text)).Append("</text>\n");
        }

        return svg.Append("</g>\n").ToString();
    }

    private static SKFont FontFor(string text, float size)
    {
        var font = new SKFont(Typeface, size) { Subpixel = true, LinearMetrics = true, Hinting = SKFontHinting.None };
        var missing = text.EnumerateRunes().FirstOrDefault(rune => !rune.IsAscii && !font.ContainsGlyph(rune.Value));
        if (missing.Value != 0 && SKFontManager.Default.MatchCharacter(missing.Value) is { } fallback)
        {
            font.Typeface = fallback;
        }

        return font;
    }

    private sealed record Item(string Text, float X, float Y, float Size, Color Colour, SKTextAlign Align, float Turn)
    {
        public float Baseline => Y + (0.35f * Size);
    }
}
