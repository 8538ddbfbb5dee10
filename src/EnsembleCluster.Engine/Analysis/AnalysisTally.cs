using EnsembleCluster.Engine.Analysis.Contrasts;
using EnsembleCluster.Engine.Analysis.Formulas;

namespace EnsembleCluster.Engine.Analysis;

/// <summary>The running sums of a study's contrasts and regressions. It keeps nothing of the plan.</summary>
internal sealed class AnalysisTally(AnalysisPlan plan)
{
    public ContrastTally? Contrasts { get; } = plan.Contrasts is { } contrasts ? new(contrasts) : null;

    public FormulaTally[] Formulas { get; } = [.. plan.Formulas.Select(one => new FormulaTally(one.Predictors.Length))];

    public void CatchUp(AnalysisPlan plan) => Contrasts?.CatchUp(plan.Contrasts!);

    public void Add(AnalysisPlan plan, Row row)
    {
        Contrasts?.Add(plan.Contrasts!, row);
        for (var formula = 0; formula < Formulas.Length; formula++)
        {
            Formulas[formula].Add(plan.Formulas[formula], row, plan.Clustering.Of(row));
        }
    }
}
