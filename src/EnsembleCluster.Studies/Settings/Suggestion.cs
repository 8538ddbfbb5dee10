namespace EnsembleCluster.Studies.Settings;

/// <summary>Finds what a mistyped word was meant to be.</summary>
internal static class Suggestion
{
    /// <summary>"Did you mean X? ", or nothing if none is close. A dotted key may match by its last part.</summary>
    public static string For(string word, IEnumerable<string> candidates)
    {
        var typed = word[(word.LastIndexOf('.') + 1)..];
        var (nearest, _) = candidates
            .Select(candidate => (candidate, Near: Distance(typed, candidate[(candidate.LastIndexOf('.') + 1)..])))
            .Where(one => one.Near <= Math.Max(1, (typed.Length + 1) / 3))
            .OrderBy(one => one.Near)
            .ThenBy(one => Distance(word, one.candidate))
            .FirstOrDefault();
        return nearest is null ? "" : $"Did you mean {nearest}? ";
    }

    // Edits between two words, ignoring case, where a swap of neighbours is one edit.
    private static int Distance(string typed, string known)
    {
        var (a, b) = (typed[..Math.Min(typed.Length, 100)].ToUpperInvariant(), known.ToUpperInvariant());
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(
                        Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1,
                        edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }
}
