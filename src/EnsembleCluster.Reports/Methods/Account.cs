using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Reports.Pages;
using EnsembleCluster.Studies.Models;

namespace EnsembleCluster.Reports.Methods;

/// <summary>Words the settings of all a study's design points at once, and notes the sources that it cites.</summary>
/// <param name="design">Has the model files that the points run.</param>
internal sealed class Account<T>(IReadOnlyList<T> points, ISet<Source> cited, Design? design = null)
    where T : StudySettings
{
    private const int MostListed = 8;

    public Type SettingsType => points[0].GetType();

    public Account<TKind> As<TKind>()
        where TKind : StudySettings => new([.. points.OfType<TKind>()], cited, design);

    /// <summary>The model file that a point runs, or null.</summary>
    public StudyModel? ModelOf(T point) =>
        point is IRunsModel runs && design is not null ? StudyModel.Of(runs, design) : null;

    /// <summary>"0.5", "1, 1.5 or 2", or "0.02 to 2".</summary>
    public string Of(Func<T, double> setting) => points.Select(setting).Distinct().Order().ToList() switch
    {
        { Count: <= MostListed } few => Format.Joined([.. few.Select(Number)], "or"),
        var many => $"{Format.Short(many[0])} to {Format.Short(many[^1])}",
    };

    /// <summary>"1 run", or "10 or 20 runs".</summary>
    public string Count(Func<T, double> setting, string noun) =>
        Of(setting) is var count and not "1" ? $"{count} {noun}s" : $"1 {noun}";

    public bool Varies(Func<T, string> setting) => points.DistinctBy(setting).Skip(1).Any();

    /// <summary>The distinct texts, as alternatives.</summary>
    public string Either(Func<T, string> text) => Format.Joined([.. points.Select(text).Distinct()], "or");

    /// <summary>A phrase for each choice that the study makes, from the points that make it.</summary>
    public string ByChoice<TChoice>(Func<T, TChoice> choice, Func<TChoice, Account<T>, string> phrase) => string.Join(
        ", or ", points.GroupBy(choice).Select(same => phrase(same.Key, new([.. same], cited, design))));

    /// <summary>Empty unless some points pass the test. The text is then about those alone.</summary>
    public string Where(Func<T, bool> test, Func<Account<T>, string> text) =>
        points.Where(test).ToList() is [_, ..] passed ? text(new(passed, cited, design)) : "";

    /// <summary>"(Yodzis and Innes 1992; Kondoh 2003)".</summary>
    public string Cite(params Source[] sources)
    {
        cited.UnionWith(sources);
        return $"({string.Join("; ", sources.Select(source => $"{source.Authors} {source.Year}"))})";
    }

    private static string Number(double value) => Format.Short(value, 6).Split('e') switch
    {
        ["1", _] => Format.PowerOfTen(value),
        [var digits, _] => Format.Number(value, digits.Count(char.IsDigit)),
        var plain => plain[0],
    };
}
