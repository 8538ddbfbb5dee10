using System.Text.RegularExpressions;

namespace EnsembleCluster.Formats.Tables;

/// <summary>Compares column names as people do, whatever their case, spacing and punctuation.</summary>
internal static partial class Heading
{
    /// <summary>Lower-case letters and digits alone: "Body_Mass (g)" gives "bodymassg".</summary>
    public static string Key(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The key without anything in brackets: "Body_Mass (g)" gives "bodymass".</summary>
    public static string BareKey(string text) => Key(Brackets().Replace(text, ""));

    [GeneratedRegex(@"\([^()]*\)|\[[^\[\]]*\]")]
    private static partial Regex Brackets();
}
