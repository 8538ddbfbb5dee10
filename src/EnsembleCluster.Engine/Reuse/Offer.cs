namespace EnsembleCluster.Engine.Reuse;

/// <summary>What an earlier run has for a study, before any of it is read.</summary>
/// <param name="Stored">The ranges of the earlier run's replicates that are stored, in order.</param>
internal sealed record Offer(Overlap Overlap, IReadOnlyList<(long First, long End)> Stored)
{
    private readonly long[] firsts = [.. Stored.Select(range => range.First)];

    /// <summary>Each of the study's replicates that it has, and that no offer before it has.</summary>
    public IEnumerable<long> Beyond(IReadOnlyList<Offer> before)
    {
        // The study may be far larger than anything that was computed, so the search starts from what is stored.
        foreach (var (first, end) in Stored)
        {
            for (var earlier = first; earlier < end; earlier++)
            {
                foreach (var replicate in Overlap.InPlaceOf(earlier))
                {
                    if (NumberFor(replicate) == earlier && before.All(other => other.NumberFor(replicate) is null))
                    {
                        yield return replicate;
                    }
                }
            }
        }
    }

    /// <summary>The stored replicate that would be taken for this one of the study's, if any would.</summary>
    private long? NumberFor(long replicate) => Overlap.FirstStored(replicate, Has);

    private bool Has(long earlier)
    {
        var found = Array.BinarySearch(firsts, earlier);
        return found >= 0 || (~found > 0 && earlier < Stored[~found - 1].End);
    }
}
