using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Stopping;

namespace EnsembleCluster.Engine.Checking;

/// <summary>
/// The replicates of the user's code that are called twice. They depend on the study alone, and lie within its first
/// look, unless the study asks for more than that has.
/// </summary>
internal sealed class RepeatSample
{
    private const int Fewest = 2;
    private const int Most = 8;
    private const int ReplicatesForEach = 50;

    // The same interpreter shows what one call leaves to the next, and a fresh one what is drawn as a script loads.
    private readonly Dictionary<long, bool> needsFreshInterpreter = [];

    public RepeatSample(IUsersCode? code, Looks looks)
    {
        var span = looks.First(look => looks.ReplicatesAt(look) >= (code?.CallsToRepeat ?? 0));
        var replicates = looks.ReplicatesAt(span);
        var wanted = code is null ? 0 : code.CallsToRepeat ?? Math.Clamp(replicates / ReplicatesForEach, Fewest, Most);
        foreach (var (place, replicate) in GoldenSteps.Spread(replicates, Math.Min(wanted, replicates), 0).Index())
        {
            needsFreshInterpreter[replicate] = place % 2 == 1;
        }
    }

    /// <summary>Null for most replicates, and for any that failed, which has been called again already.</summary>
    /// <param name="call">Is told whether to use a fresh interpreter.</param>
    public ReplicateCheck? Repeat(long replicate, ReplicateResult first, Func<bool, ReplicateResult> call)
    {
        if (first.Failure is not null || !needsFreshInterpreter.TryGetValue(replicate, out var isFresh))
        {
            return null;
        }

        var second = call(isFresh);
        return new(second, GaveUp: second.Sort is { MayBeTheMachine: true }, [], []);
    }
}
