using System.Text.RegularExpressions;
using EnsembleCluster.Ecology.Webs;
using EnsembleCluster.Formats.Tables;

namespace EnsembleCluster.Formats.Webs;

/// <summary>What a user should know about a web as it was read, whatever its format.</summary>
internal static partial class WebRemarks
{
    private static readonly string[] Accounts =
        ["input", "output", "respiration", "import", "imports", "export", "exports"];

    /// <param name="listed">The links as the file has them, repeats included.</param>
    public static IEnumerable<string> On(FoodWeb web, IReadOnlyList<Link> listed)
    {
        List<string> Those(Func<int, bool> test) =>
            [.. Enumerable.Range(0, web.SpeciesCount).Where(test).Select(species => web.Names[species])];

        if (listed.Count > web.LinkCount)
        {
            var (predator, prey) = listed.CountBy(link => link).First(pair => pair.Value > 1).Key;
            yield return $"{Wording.Count(listed.Count - web.LinkCount, "repeated link")} counted once, such as "
                + $"{Wording.Quote(web.Names[predator])} eating {Wording.Quote(web.Names[prey])}.";
        }

        if (Those(species => web.Eats(species, species)) is [_, ..] cannibals)
        {
            yield return $"{Wording.Count(cannibals.Count, "self-link")} kept, as "
                + $"cannibalism: {Wording.Names(cannibals)}.";
        }

        if (Those(species => web.IsProducer(species) && web.PredatorsOf(species).IsEmpty) is [_, ..] isolated)
        {
            yield return $"{isolated.Count:N0} isolated species kept. Having no prey, each counts as a "
                + $"producer: {Wording.Names(isolated)}.";
        }

        if (web.Names.GroupBy(NameMatcher.Loosely).FirstOrDefault(alike => alike.Count() > 1) is { } similar)
        {
            yield return "Names that differ only in case or punctuation were kept as different species, "
                + $"such as {Wording.Names(similar)}.";
        }

        if (Those(species => Accounts.Contains(Heading.Key(web.Names[species]))) is [_, ..] accounts)
        {
            yield return "Kept as species, though they look like a flow model's accounts: "
                + $"{Wording.Names(accounts)}. Exclude them if they are.";
        }

        if (Those(species => !web.IsProducer(species) && !web.PredatorsOf(species).IsEmpty
            && Detritus().IsMatch(web.Names[species])) is [_, ..] pools)
        {
            yield return $"Flows into {Wording.Names(pools)} were read as feeding, which raises trophic levels.";
        }

        var basal = Enumerable.Range(0, web.SpeciesCount).Where(species => Basal().IsMatch(web.Names[species]))
            .ToList();
        if (basal.Count > 0
            && basal.TrueForAll(species => !web.IsProducer(species) && web.PredatorsOf(species).IsEmpty))
        {
            yield return "The direction may be the wrong way round: "
                + $"{Wording.Quote(web.Names[basal[0]])} is a top predator.";
        }
    }

    [GeneratedRegex(@"^(\w+[ ._])?(detritus|phytoplankton|algae|diatoms|plants?|grass)$", RegexOptions.IgnoreCase)]
    private static partial Regex Basal();

    [GeneratedRegex(
        @"^(\w+[ ._]){0,2}(detritus|POC|POM|DOC|DOM)$|^(\w+ )?(dissolved|particulate) org", RegexOptions.IgnoreCase)]
    private static partial Regex Detritus();
}
