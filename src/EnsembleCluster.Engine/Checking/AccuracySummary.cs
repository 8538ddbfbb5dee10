using System.Text.Json.Serialization;

namespace EnsembleCluster.Engine.Checking;

/// <summary><c>accuracy</c> in <c>summary.json</c>: what came of solving some replicates a second time.</summary>
/// <param name="Checked">The replicates that were solved again and compared.</param>
/// <param name="Chaotic">Those of them in which anything differs by chaos.</param>
/// <param name="Unfinished">Further ones, which the second solver gave up on.</param>
/// <param name="Method">How they were solved the second time.</param>
/// <param name="Replicates">The numbers of the checked ones.</param>
internal sealed record AccuracySummary(
    int Checked,
    int Chaotic,
    int Unfinished,
    string? WhyUnfinished,
    string Method,
    IReadOnlyList<long> Replicates,
    IReadOnlyDictionary<string, ResponseAccuracy> Responses)
{
    /// <summary>Fewer checked replicates than this can't tell a bias from the scatter of noisy runs.</summary>
    public const int FewestUnderNoise = 3;

    /// <inheritdoc cref="SecondSolver.IsNoisy"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Noisy { get; init; }

    /// <summary>The responses in which a difference of that cause matters.</summary>
    public string[] Moved(Cause cause) =>
        [.. Responses.Where(response => response.Value.Verdict == cause).Select(response => response.Key)];
}

/// <param name="Compared">The checked replicates in which either solve gave it a value.</param>
/// <param name="Errors">Those in which the two differ, and not by chaos.</param>
/// <param name="Chaotic">Those in which they differ by chaos alone.</param>
/// <param name="MeanDifference">The study's value less the second solve's.</param>
/// <param name="Verdict">What caused a difference that matters, if there is one.</param>
/// <param name="Worst">The difference that bears most on the verdict, or else the largest.</param>
internal sealed record ResponseAccuracy(
    int Compared,
    int Errors,
    int Chaotic,
    double MeanDifference,
    double LargestDifference,
    Cause Verdict,
    Difference Worst);

/// <param name="Part">The species or the time, for a response that has a value for each.</param>
/// <param name="Value">By the study's own solve.</param>
internal sealed record Difference(long Replicate, string? Part, double Value, double SecondValue);
