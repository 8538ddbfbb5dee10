using System.Collections.Concurrent;
using System.Text;
using SkiaSharp;

namespace EnsembleCluster.Reports.Drawing;

/// <summary>A stretch of text in one typeface and at one height.</summary>
/// <param name="Typeface">Null if no font on this machine has its letters.</param>
/// <param name="Rise">Above the baseline, as a share of the text's size.</param>
internal sealed record Glyphs(string Text, SKTypeface? Typeface, float Rise)
{
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
    private const string Lowered = "₀₁₂₃₄₅₆₇₈₉₋₊";
    private const string Plain = "0123456789−+";

    // Carried in the assembly, so that no system font is needed. Its widths are those of Arial and Helvetica.
    private static readonly SKTypeface Own =
        SKTypeface.FromData(SKData.CreateCopy(Assets.Bytes("LiberationSans-Regular.ttf")));

    private static readonly ConcurrentDictionary<int, SKTypeface?> Typefaces = [];

    /// <summary>
    /// Few fonts have every superscript and subscript, so those are ordinary digits, small and shifted.
    /// </summary>
    public static List<Glyphs> Of(string text)
    {
        if (Ascii.IsValid(text))
        {
            return [new(text, Own, 0)];
        }

        List<Glyphs> runs = [];
        foreach (var rune in text.EnumerateRunes())
        {
            var letter = rune.ToString();
            var next = (Raised.IndexOf(letter, StringComparison.Ordinal),
                Lowered.IndexOf(letter, StringComparison.Ordinal)) switch
            {
                ( >= 0 and var place, _) => new Glyphs(Plain[place].ToString(), Own, 0.38f),
                (_, >= 0 and var place) => new(Plain[place].ToString(), Own, -0.15f),
                _ => new(letter, Typefaces.GetOrAdd(rune.Value, Find), 0),
            };
            if (runs is [.., var last] && last.Typeface == next.Typeface && last.Rise == next.Rise)
            {
                runs[^1] = last with { Text = last.Text + next.Text };
            }
            else
            {
                runs.Add(next);
            }
        }

        return runs;
    }

    public float Size(float size) => Rise == 0 ? size : 0.72f * size;

    public SKFont Font(float size) =>
        new(Typeface ?? Own, Size(size)) { Subpixel = true, LinearMetrics = true, Hinting = SKFontHinting.None };

    public float Width(float size)
    {
        using var font = Font(size);
        return Typeface is null ? size * Text.EnumerateRunes().Count() : font.MeasureText(Text);
    }

    // On Linux, Skia lists the system's fonts but can't match a letter to one.
    private static SKTypeface? Find(int letter)
    {
        bool Has(SKTypeface? typeface)
        {
            using var font = new SKFont(typeface ?? Own);
            return font.ContainsGlyph(letter);
        }

        return Has(Own) ? Own : SKFontManager.Default.MatchCharacter(letter)
            ?? SKFontManager.Default.FontFamilies.Order(StringComparer.Ordinal).Select(SKTypeface.FromFamilyName)
                .FirstOrDefault(Has);
    }
}
