namespace EnsembleCluster.Ecology.Ecopath;

/// <summary>The mass balance has no answer for some groups. The message says why, and what to change.</summary>
public sealed class UnbalancedModelException(IReadOnlyList<string> groups, string problem) : Exception(problem)
{
    public IReadOnlyList<string> Groups => groups;

    internal static void ThrowIfAny(IEnumerable<EcopathGroup> culprits, string problem)
    {
        if (culprits.Select(group => group.Name).ToList() is [_, ..] names)
        {
            throw new UnbalancedModelException(names, problem);
        }
    }
}
