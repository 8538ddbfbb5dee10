using System.Net;

namespace EnsembleCluster.Reports.Pages;

internal static class Html
{
    /// <summary>Text that is safe in an element or a quoted attribute, of HTML or of SVG.</summary>
    public static string Escape(string text) => WebUtility.HtmlEncode(Printable(text));

    /// <summary>Replaces what XML forbids, and the overrides that would reverse the text that follows.</summary>
    public static string Printable(string text) => string.Concat(text.EnumerateRunes().Select(rune => rune.Value switch
    {
        '\n' or '\t' => rune.ToString(),
        '\r' => "",
        < 0x20 or (>= 0x7F and < 0xA0) or 0xFFFE or 0xFFFF or (>= 0x202A and <= 0x202E) => "\uFFFD",
        _ => rune.ToString(),
    }));
}
