using EnsembleCluster.Grains.Runs;
using EnsembleCluster.Grains.Storage;

namespace EnsembleCluster.Grains.Reuse;

/// <summary>Tells the holder of a lease where results may be had without computing them.</summary>
[GenerateSerializer, Immutable, Alias("lending")]
internal sealed record Lending(Lender[] Lenders, bool SkipsFailures)
{
    /// <summary>A replicate grain's call costs more than taking a result over, so each owns many.</summary>
    public const int ReplicatesPerGrain = 256;

    /// <summary>Null if the run has no source.</summary>
    public static Lending? Of(RunRecord run)
    {
        Lender[] lenders = [.. run.Sources.Index().Where(source => !source.Item.IsRetired).Select(source => new Lender(
            source.Index,
            source.Item.Key,
            IsOwn: source.Item.Key.Id == run.Key.Id,
            IsOfOtherRelease: source.Item.Release != Versions.Product))];
        return lenders.Length > 0 ? new(lenders, run.SkipsFailures) : null;
    }
}

/// <param name="Place">Among the run's sources.</param>
/// <param name="IsOwn">Whether it is the run itself, whose results stand as they would if it were resumed.</param>
[GenerateSerializer, Immutable, Alias("lender")]
internal sealed record Lender(int Place, RunKey Key, bool IsOwn, bool IsOfOtherRelease);
