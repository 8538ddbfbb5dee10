using EnsembleCluster.Ecology.Webs;

namespace EnsembleCluster.Studies.NullModels;

/// <summary>A link of a rewired web, as <c>replay</c> prints it.</summary>
internal sealed record NamedLink(string Predator, string Prey)
{
    public static IReadOnlyList<NamedLink> AllOf(FoodWeb web) =>
        [.. web.Links.Select(link => new NamedLink(web.Names[link.Predator], web.Names[link.Prey]))];
}
