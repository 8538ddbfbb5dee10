namespace EnsembleCluster.Engine.Checking;

/// <summary>What a study's check of itself has found so far.</summary>
/// <param name="Accuracy">Null if the study solves no equations.</param>
internal sealed record SelfCheck(AccuracySummary? Accuracy, IReadOnlyList<string> Warnings)
{
    public static SelfCheck Of(Study study, CheckTally tally, int look)
    {
        if (!study.Sample.HasEquations)
        {
            return new(null, []);
        }

        var accuracy = new CheckJudge(study.Design, study.Sample, tally, look).Summarise();
        return new(accuracy, [.. new CheckWarnings(study.Design, tally, accuracy).All()]);
    }
}
