using EnsembleCluster.Ecology.Webs;

namespace EnsembleCluster.Studies.Models;

/// <summary>What is known of a study's webs before it runs, for matching the rows of tables.</summary>
/// <param name="Names">The species that every web has, or none if they differ.</param>
/// <param name="Own">The user's web, or null if there are several.</param>
internal sealed record ModelWebs(IReadOnlyList<string> Names, FoodWeb? Own)
{
    public static ModelWebs None { get; } = new([], null) { Exist = false };

    /// <summary>False in a study whose model runs by itself.</summary>
    public bool Exist { get; private init; } = true;
}
