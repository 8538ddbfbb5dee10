using System.Text.Json;
using EnsembleCluster.Engine.Stopping;
using EnsembleCluster.Engine.Summaries;

namespace EnsembleCluster.Engine.Analysis;

/// <summary>Checks the names in a study's analysis against the outputs that its user's code is seen to give.</summary>
public sealed class AnalysedOutputs(Study study)
{
    private readonly List<string> seen = [];

    /// <summary>Whether the analysis names an output that has not been seen.</summary>
    public bool AreWanting => study.Analysis.Strays(seen).Any();

    public bool HasSeenAny => seen.Count > 0;

    public void See(ReplicateResult result)
    {
        var named = result.Failure is null ? study.Design.Points[0].Experiment.NamedOutputs(result.Values) : [];
        seen.AddRange(named.Select(output => output.Name).Except(seen).ToList());
    }

    /// <summary>Takes the outputs from the <c>summary.json</c> of the study's run.</summary>
    public void See(Stream summary) =>
        seen.AddRange((JsonSerializer.Deserialize<Top>(summary, Json.Compact)?.Outputs ?? []).Except(seen).ToList());

    /// <exception cref="BadInputException">Outputs have been seen, but not one that is named.</exception>
    public void Check()
    {
        if (HasSeenAny && study.Analysis.Strays(seen).FirstOrDefault() is ({ } key, var problem))
        {
            var remedy = key == UntilSettings.ResponseKey
                ? "have the others return it as a missing value"
                : "name it once the run has finished";
            throw study.Analysis.Refuse(key, $"{problem} If only some calls return it, {remedy}.");
        }
    }

    private sealed record Top(IReadOnlyList<string>? Outputs);
}
