using System.Collections.Concurrent;
using System.Text;
using SkiaSharp;
using SkiaSharp.HarfBuzz;

namespace EnsembleCluster.Reports.Drawing;

/// <summary>A stretch of text in one typeface and direction, and at one height.</summary>
/// <param name="Typeface">Null if no font on this machine has its letters.</param>
/// <param name="Rise">Above the baseline, as a share of the text's size.</param>
/// <param name="Level">See <see cref="TextDirection.LevelsOf"/>.</param>
internal sealed record Glyphs(string Text, SKTypeface? Typeface, float Rise, int Level = 0)
{
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
    private const string Lowered = "₀₁₂₃₄₅₆₇₈₉₋₊";
    private const string Plain = "0123456789−+";

    // Carried in the assembly, so that no system font is needed. Its widths are those of Arial and Helvetica.
    private static readonly byte[] OwnFile = Assets.Bytes("LiberationSans-Regular.ttf");
    private static readonly SKTypeface Own = SKTypeface.FromData(SKData.CreateCopy(OwnFile));

    private static readonly ConcurrentDictionary<int, SKTypeface?> Typefaces = [];
    private static readonly ConcurrentDictionary<SKTypeface, SKShaper> Shapers = [];

    /// <summary>Whether it is in the font that figures carry, so that its width is the same on any machine.</summary>
    public bool IsInOwnFont => Typeface == Own;

    /// <summary>Whether it is in the font that figures carry, with its letters simply side by side.</summary>
    public bool IsPlain => Typeface is null
        || (IsInOwnFont && Level != 1 && !Text.EnumerateRunes().Any(TextDirection.IsMark));

    /// <summary>
    /// The runs from left to right. Few fonts have every superscript and subscript, so those are ordinary digits,
    /// small and shifted.
    /// </summary>
    public static List<Glyphs> Of(string text)
    {
        if (Ascii.IsValid(text))
        {
            return [new(text, Own, 0)];
        }

        List<Glyphs> runs = [];
        Rune[] runes = [.. text.EnumerateRunes()];
        foreach (var (rune, level) in runes.Zip(TextDirection.LevelsOf(runes)))
        {
            var letter = rune.ToString();
            var next = (Raised.IndexOf(letter, StringComparison.Ordinal),
                Lowered.IndexOf(letter, StringComparison.Ordinal)) switch
            {
                ( >= 0 and var place, _) => new Glyphs(Plain[place].ToString(), Own, 0.38f),
                (_, >= 0 and var place) => new(Plain[place].ToString(), Own, -0.15f),
                _ => new(letter, TypefaceFor(rune, runs.LastOrDefault()?.Typeface), 0, level),
            };
            if (runs is [.., var last] && last with { Text = next.Text } == next)
            {
                runs[^1] = last with { Text = last.Text + next.Text };
            }
            else
            {
                runs.Add(next);
            }
        }

        TextDirection.Arrange(runs);
        return runs;
    }

    /// <summary>The font that figures carry, with no letters but these.</summary>
    public static SKTypeface OwnWithOnly(string letters)
    {
        using var font = new SKFont(Own);
        using var data = SKData.CreateCopy(FontSubset.Of(OwnFile, font.GetGlyphs(letters)));
        return SKTypeface.FromData(data);
    }

    public float Width(float size)
    {
        using var font = Font(Typeface ?? Own, size);
        return Typeface is null ? size * Text.EnumerateRunes().Count()
            : IsPlain ? font.MeasureText(Text)
            : Shape(font).Width;
    }

    /// <summary>Any but plain text is drawn as outlines, so that a PDF carries none of the system's fonts.</summary>
    /// <param name="subset">Stands in for the font that figures carry.</param>
    public void Draw(SKCanvas canvas, float left, float baseline, float size, SKPaint paint, SKTypeface? subset)
    {
        baseline -= Rise * size;
        using var font = Font(IsPlain ? subset ?? Own : Typeface!, size);
        if (IsPlain)
        {
            canvas.DrawText(Text, left, baseline, SKTextAlign.Left, font, paint);
            return;
        }

        var shaped = Shape(font);
        foreach (var (glyph, at) in shaped.Codepoints.Zip(shaped.Points))
        {
            using var outline = font.GetGlyphPath((ushort)glyph);
            if (outline is not null)
            {
                outline.Offset(left + at.X, baseline + at.Y);
                canvas.DrawPath(outline, paint);
            }
        }
    }

    // Letters join only within one font, so a word stays in the font that it began in.
    private static SKTypeface? TypefaceFor(Rune letter, SKTypeface? before)
    {
        var first = Typefaces.GetOrAdd(letter.Value, Find);
        var mayStay = before is not null && (first != Own || TextDirection.IsMark(letter));
        return mayStay && Has(before, letter.Value) ? before : first;
    }

    // On Linux, Skia lists the system's fonts but can't match a letter to one.
    private static SKTypeface? Find(int letter) => Has(Own, letter) ? Own : SKFontManager.Default.MatchCharacter(letter)
        ?? SKFontManager.Default.FontFamilies.Order(StringComparer.Ordinal).Select(SKTypeface.FromFamilyName)
            .FirstOrDefault(typeface => Has(typeface, letter));

    private static bool Has(SKTypeface? typeface, int letter)
    {
        using var font = new SKFont(typeface ?? Own);
        return font.ContainsGlyph(letter);
    }

    private SKFont Font(SKTypeface typeface, float size) => new(typeface, Rise == 0 ? size : 0.72f * size)
    {
        Subpixel = true,
        LinearMetrics = true,
        Hinting = SKFontHinting.None,
    };

    private SKShaper.Result Shape(SKFont font)
    {
        using var buffer = new HarfBuzzSharp.Buffer();
        buffer.AddUtf16(Text);
        buffer.Direction = Level == 1 ? HarfBuzzSharp.Direction.RightToLeft : HarfBuzzSharp.Direction.LeftToRight;
        buffer.GuessSegmentProperties();
        var shaper = Shapers.GetOrAdd(Typeface!, typeface => new(typeface));
        lock (shaper)
        {
            return shaper.Shape(buffer, font);
        }
    }
}
