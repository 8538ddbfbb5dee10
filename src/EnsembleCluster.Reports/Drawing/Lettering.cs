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
    private const int MostLetters = 200;

    private readonly List<Item> items = [];

    /// <summary>The letters that no font on this machine has.</summary>
    public IReadOnlyList<string> Missing =>
    [
        .. Runs.Where(run => run.Typeface is null)
            .SelectMany(run => run.Text.EnumerateRunes().Select(letter => letter.ToString()))
            .Distinct(),
    ];

    /// <summary>Whether any text was too long for its room.</summary>
    public bool IsCut { get; private set; }

    private IEnumerable<Glyphs> Runs => items.SelectMany(item => Glyphs.Of(item.Text));

    public static float Width(string text, float size) =>
        Glyphs.Of(Shorten(text, MostLetters)).Sum(run => run.Width(size));

    /// <summary>
    /// The text on one line. If it is wider than the room it loses its middle, as names often differ only at the end.
    /// </summary>
    public static string Fit(string text, float size, float room)
    {
        var whole = OnOneLine(text);
        var length = Math.Min(whole.Length, MostLetters);
        while (length > 2 && Width(Shorten(whole, length), size) is var width && width > room)
        {
            length = Math.Clamp((int)(length * room / width) + 1, 2, length - 1);
        }

        return Shorten(whole, length);
    }

    /// <summary>
    /// The text as it is if it fits the room, and otherwise on two lines as even as its words allow. If those are too
    /// long, each line is filled in turn, and the last takes whatever is left.
    /// </summary>
    public static string[] Wrap(string text, float size, float room, int mostLines = 2)
    {
        if (text.Length == 0 || mostLines == 1 || Width(text, size) <= room)
        {
            return text.Length == 0 ? [] : [text];
        }

        var lines = Halves(text, size, room);
        return lines.All(line => Width(line, size) <= room)
            ? lines
            : [.. Filled(OnOneLine(text), size, room, mostLines)];
    }

    /// <summary>Adds text whose middle is at height y, turned clockwise about that point.</summary>
    public void Add(
        string text, float x, float y, float size, Color colour, SKTextAlign align, float room = 600, float turn = 0)
    {
        if (text.Length > 0)
        {
            var fitted = Fit(text, size, room);
            IsCut |= fitted != OnOneLine(text);
            items.Add(new(fitted, x, y, size, colour, align, turn));
        }
    }

    /// <summary>The font that figures carry, with only the letters of this one.</summary>
    public SKTypeface Subset() => Glyphs.OwnWithOnly(string.Concat(Runs.Select(run => run.Text)));

    public void Draw(SKCanvas canvas, SKTypeface? subset = null)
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
                run.Draw(canvas, x, item.Baseline, item.Size, paint, subset);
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
            var width = item.Text.Length >= 10 && Glyphs.Of(item.Text).TrueForAll(run => run.IsInOwnFont)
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

    private static string[] Halves(string text, float size, float room)
    {
        if (!text.Contains(' ', StringComparison.Ordinal))
        {
            return [text];
        }

        var unit = text.LastIndexOf(" (", StringComparison.Ordinal);
        var split = unit > 0 && Math.Max(Width(text[..unit], size), Width(text[unit..], size)) <= room
            ? unit
            : Enumerable.Range(0, text.Length).Where(at => text[at] == ' ')
                .MinBy(at => Math.Abs((2 * at) - text.Length));
        return [text[..split], text[(split + 1)..]];
    }

    /// <summary>A line ends after a space or a joining mark if it can, and otherwise after any letter.</summary>
    private static IEnumerable<string> Filled(string text, float size, float room, int mostLines)
    {
        for (var line = 1; line < mostLines && Width(text, size) > room; line++)
        {
            int[] ends = [.. StringInfo.ParseCombiningCharacters(text).Skip(1).Take(MostLetters)
                .TakeWhile(end => Width(text[..end].TrimEnd(), size) <= room)];
            if (ends.Length == 0)
            {
                break;
            }

            var end = ends.LastOrDefault(at => text[at - 1] is ' ' or '_' or '-' or '/' or ':', ends[^1]);
            yield return text[..end].TrimEnd();
            text = text[end..];
        }

        yield return text;
    }

    private static string OnOneLine(string text) => Html.Printable(text).ReplaceLineEndings(" ").Replace('\t', ' ');

    private static string Shorten(string text, int letters)
    {
        var whole = new StringInfo(text);
        if (text.Length <= letters || whole.LengthInTextElements <= letters)
        {
            return text;
        }

        var end = whole.SubstringByTextElements(whole.LengthInTextElements - (letters / 2));
        return $"{whole.SubstringByTextElements(0, letters - (letters / 2))}…{end}";
    }

    private sealed record Item(string Text, float X, float Y, float Size, Color Colour, SKTextAlign Align, float Turn)
    {
        public float Baseline => Y + (0.35f * Size);
    }
}
