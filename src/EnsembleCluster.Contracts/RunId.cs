namespace EnsembleCluster.Contracts;

/// <summary>A run is named by the start of its study's fingerprint, so the same study is the same run.</summary>
public static class RunId
{
    private const int Length = 12;

    public static string Of(StudyBundle bundle) => bundle.Fingerprint()[..Length];

    internal static ClusterException ComputedAgain(string id) =>
        new($"Run {id} was started afresh with another engine version while it was being read. Try again.");

    internal static ClusterException RetriedMeanwhile(string id) =>
        new($"A retry of run {id} began while the run was being read. Try again.");

    internal static bool IsWellFormed(string id) => id.Length == Length && id.All(char.IsAsciiHexDigitLower);

    internal static BadInputException Unknown(string id) =>
        new($"There is no run '{id}'. `ensemble list` shows the runs and their ids.");
}
