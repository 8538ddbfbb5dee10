using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Studies.NullModels;

/// <summary>
/// Folds replicates whose values are some counts, and then the moves for each link of each rewired web.
/// </summary>
internal sealed class RewiringTally(IEnumerable<long> observed, int webs)
{
    public NullTally[] Counts { get; } = [.. observed.Select(count => new NullTally(count))];

    public Moments[] Moves { get; } = [.. Enumerable.Range(0, webs).Select(_ => new Moments())];

    public void Add(double[] values)
    {
        for (var count = 0; count < Counts.Length; count++)
        {
            Counts[count].Add(values[count]);
        }

        for (var web = 0; web < Moves.Length; web++)
        {
            Moves[web].Add(values[Counts.Length + web]);
        }
    }
}
