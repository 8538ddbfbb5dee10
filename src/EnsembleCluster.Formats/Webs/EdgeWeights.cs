using System.Globalization;
using System.Text.RegularExpressions;
using EnsembleCluster.Formats.Tables;

namespace EnsembleCluster.Formats.Webs;

/// <summary>Finds the weights in an edge list.</summary>
internal static partial class EdgeWeights
{
    /// <summary>Gives the draft its weights, and takes out of the links any rows that stand for no link.</summary>
    public static void Find(EdgeLayout layout, List<Row> links, WebDraft draft)
    {
        var next = Math.Max(layout.First, layout.Second) + 1;
        if (links.Exists(row => IsDictionary(row[next])))
        {
            if (links.Exists(row => FromDictionary(row, next).Number is not null))
            {
                draft.Weights = new("weight", place => FromDictionary(links[place], next));
            }

            return;
        }

        // An unnamed or unknown column is a weight only if it is the one thing after the species.
        var column = layout.Header?.Column(EdgeHeadings.Weight)
            ?? (links.TrueForAll(row => row.Filled.Last().Index <= next)
                && 2 * links.Count(row => row[next].IsNumber) >= links.Count(row => !row[next].IsMissing)
                    ? next
                    : null);
        if (column is not { } at || links.TrueForAll(row => row[at].IsMissing))
        {
            return;
        }

        var name = layout.Header?.Row[at] is { IsEmpty: false } heading
            ? Wording.Quote(heading.Text)
            : "after the species";
        draft.Notes.Add($"Link weights are from the column {name}.");
        draft.Weights = new("weight", place => LinkValue.Of(links[place][at]));
        if (links.Count(row => row[at].OptionalNumber() == 0) is > 0 and var zeros)
        {
            int Distinct(int end) => links.DistinctBy(row => row[end].Text).Count();
            var (firsts, seconds) = (Distinct(layout.First), Distinct(layout.Second));
            var isGrid = Math.Min(firsts, seconds) > 1 && (long)firsts * seconds == links.Count;
            links.RemoveAll(row => isGrid && row[at].OptionalNumber() == 0);
            draft.Notes.Add(isGrid
                ? $"Every pair of species has a row, so {Wording.Count(zeros, "row")} of weight 0 gave no link."
                : $"{Wording.Count(zeros, "link")} of weight 0 kept.");
        }
    }

    /// <summary>NetworkX writes a link's attributes after it, as in {'weight': 0.5}.</summary>
    public static bool IsDictionary(Cell cell) => cell.Text is "{}" or ['{', '\'', ..];

    private static LinkValue FromDictionary(Row row, int column) => new(
        row[column].Where,
        WeightEntry().Match(string.Join(' ', row.Filled.Where(cell => cell.Index >= column))) is { Success: true } entry
        && double.TryParse(entry.Groups[1].Value, CultureInfo.InvariantCulture, out var weight)
        && double.IsFinite(weight)
            ? weight
            : null);

    [GeneratedRegex(@"'weight': (?:np\.\w+\()?([-+0-9.eE]+)")]
    private static partial Regex WeightEntry();
}
