using System.Text.RegularExpressions;
using EnsembleCluster.Formats.Tables;

namespace EnsembleCluster.Formats.Ecopath;

/// <summary>
/// What a file holds of a model. The first four each list its groups, and are in order of preference.
/// </summary>
internal enum FileRole
{
    Eiixml,
    BasicEstimates,
    BasicInput,
    Groups,
    Diet,
    Catch,
    Landings,
    Discards,
    OtherProduction,
    Stanzas,
    StanzaGroups,
    Index,
    Unknown,
}

/// <summary>A file's name as a model and a role: "North Sea-Diet composition.csv", or "lake_groups.xlsx".</summary>
internal sealed partial record ModelFileName(string Folder, string Stem, FileRole Role)
{
    public bool ListsGroups => Role <= FileRole.Groups;

    /// <summary>The same for all the files of one model.</summary>
    public (string, string) Model => (Folder, Stem.ToUpperInvariant());

    public static ModelFileName Of(string path)
    {
        var (folder, name) = (Path.GetDirectoryName(path) ?? "", Path.GetFileNameWithoutExtension(path));
        var extension = Path.GetExtension(path).ToLowerInvariant();
        var match = Ending().Match(name);

        // Excel's lock files and macOS's resource forks carry the name of the file they belong to.
        var isShadow = name.StartsWith("~$", StringComparison.Ordinal) || name.StartsWith('.');
        return extension switch
        {
            ".eiixml" when !isShadow => new(folder, name, FileRole.Eiixml),
            ".csv" or ".tsv" or ".txt" or ".xlsx" or ".xls" when match.Success && !isShadow =>
                new(folder, match.Groups["stem"].Value, RoleOf(Heading.Key(match.Groups["role"].Value))),
            _ => new(folder, name, FileRole.Unknown),
        };
    }

    private static FileRole RoleOf(string ending) => ending switch
    {
        "model" or "base" => FileRole.Groups,
        "diets" or "dietcomposition" => FileRole.Diet,
        _ => Enum.Parse<FileRole>(ending, ignoreCase: true),
    };

    [GeneratedRegex(
        "^(?:|(?<stem>.*?)[ _.-]+)(?<role>basic[ _-]?(?:estimates|input)|groups|model|base|diets?|diet[ _-]?composition"
        + "|catch|landings|discards|other[ _-]?production|stanzas|stanza[ _-]?groups|index)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Ending();
}
