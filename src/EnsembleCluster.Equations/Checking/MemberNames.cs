using System.Globalization;

namespace EnsembleCluster.Equations;

/// <summary>Finds the members of own sets, and the species of the user's web, by their names or numbers.</summary>
/// <param name="web">Null if no species can be named.</param>
internal sealed class MemberNames(IReadOnlyList<OwnSet> sets, IWeb? web)
{
    // Indices are nearly always called by a letter or two, and members by a word.
    private const int LongestUsualIndex = 2;
    private const int MostListed = 8;

    private readonly Dictionary<string, Dictionary<string, int>> numbers = [];

    public IWeb? Web => web;

    /// <summary>The tokens, by their identity, that were found to be members.</summary>
    public HashSet<Token> Found { get; } = new(ReferenceEqualityComparer.Instance);

    public static bool IsWord(Token name) => !IsShort(name.Text);

    /// <summary>A member's name as it stands in an equation: in quotes, unless it could be an index's.</summary>
    public static string Written(string name) =>
        !char.IsDigit(name.FirstOrDefault()) && name.All(letter => char.IsLetterOrDigit(letter) || letter == '_')
            ? name
            : $"\"{name}\"";

    /// <summary>The axes that have a member of this name. Null stands for the species.</summary>
    public IEnumerable<OwnSet?> AxesWith(string name) =>
        sets.Append(null).Where(axis => NumbersOn(axis).ContainsKey(name));

    /// <summary>The name of a set's size is also that of its last member, as in N[n].</summary>
    public MemberDomain? Find(Token name, OwnSet? axis)
    {
        int? number = name.Kind switch
        {
            TokenKind.Number => int.TryParse(name.Text, CultureInfo.InvariantCulture, out var written)
                && written >= 1 && written <= axis?.Size ? written - 1 : null,
            TokenKind.Name when name.Text == axis?.SizedBy => axis.Size - 1,
            _ => NumbersOn(axis).TryGetValue(name.Word, out var member) ? member : null,
        };
        if (number is null)
        {
            return null;
        }

        Found.Add(name);
        return new(axis, number.Value);
    }

    public MemberDomain Require(SourceText source, Token name, OwnSet? axis) =>
        Find(name, axis) ?? throw source.Refuse(name.Start, WhyNot(name, axis).TrimEnd());

    /// <summary>Whether a name that is unknown was more likely meant as a member's than as an index's.</summary>
    public bool MayBeMeant(Token name, OwnSet? axis) =>
        AxesWith(name.Word).Any()
        || (IsWord(name) ? axis is not { Members.Count: 0 } : axis?.Members.Any(IsShort) == true);

    /// <summary>Why a name is no member of an axis. It ends in a space.</summary>
    public string WhyNot(Token name, OwnSet? axis)
    {
        if (name.Kind == TokenKind.Number)
        {
            return axis is not null ? $"the members of {axis.Name} are numbered from 1 to {axis.Size}. "
                : web is null ? "a species can't be named by number. Give its value in a table. "
                : "a species can't be named by number. Write its name, in quotes if it starts with a digit. ";
        }

        if (AxesWith(name.Word).Take(1).ToList() is [var other])
        {
            return $"{name.Text} is one of {IndexScope.Describe(other)}, and one of {IndexScope.Describe(axis)} "
                + "belongs here. ";
        }

        var known = NamesOn(axis);
        var suggestion = Spelling.Suggest(Written(name.Word), known.Select(Written));
        var listed = string.Join(", ", known.Take(MostListed).Select(Written))
            + (known.Count > MostListed ? ", …" : "");
        return (axis, known.Count) switch
        {
            (null, 0) => $"{name.Text} can't be a species, since only those of a web of your own have names. Give the "
                + "study a web.file, or choose species by a set or a trait, such as producers or level[i] > 3. ",
            (null, _) => $"the web has no species {name.Text}. {suggestion}It has {listed}. ",
            (_, 0) => $"the members of {axis.Name} have numbers and no names. List their names under sets. ",
            _ => $"the set {axis.Name} has no member {name.Text}. {suggestion}It has {listed}. ",
        };
    }

    /// <summary>Says so if two members are species, and the first doesn't eat the second.</summary>
    public string? MissingLink(MemberDomain? eater, MemberDomain? eaten)
    {
        if (eater is not { Axis: null } || eaten is not { Axis: null } || Eats(eater, eaten))
        {
            return null;
        }

        var order = Eats(eaten, eater) ? " The eater comes first." : "";
        return $"{web!.Names[eater.Member]} doesn't eat {web.Names[eaten.Member]} in this web.{order}";
    }

    public string NameOf(MemberDomain member) => member.Axis is { Members.Count: 0 } numbered
        ? numbered.NameOf(member.Member)
        : Written(NamesOn(member.Axis)[member.Member]);

    private static bool IsShort(string name) => name.Length <= LongestUsualIndex;

    private bool Eats(MemberDomain eater, MemberDomain eaten) => web!.IndexOfLink(eater.Member, eaten.Member) >= 0;

    private IReadOnlyList<string> NamesOn(OwnSet? axis) => axis?.Members ?? web?.Names ?? [];

    private Dictionary<string, int> NumbersOn(OwnSet? axis)
    {
        var key = axis?.Name ?? "";
        return numbers.TryGetValue(key, out var known)
            ? known
            : numbers[key] = NamesOn(axis).Index().DistinctBy(one => one.Item)
                .ToDictionary(one => one.Item, one => one.Index);
    }
}
