using System.ComponentModel;
using EnsembleCluster.Ecology.Masses;
using EnsembleCluster.Studies.Settings;

namespace EnsembleCluster.Studies.Communities.Choices;

internal enum MassRule
{
    DietMean,
    Nested,
    LinkLikelihood,
    FixedRatio,
    Given,
}

internal sealed record MassSettings
{
    [Description("How body masses are assigned. The choice can decide the result.")]
    public MassRule Model { get; init; }

    [Description("The mean of ln(predator mass / prey mass), for diet-mean, nested and link-likelihood.")]
    [Within(-20, 20)]
    public double LogRatioMean { get; init; } = MassModel.EmpiricalMean;

    [Description("The standard deviation of that log-ratio.")]
    [Within(0.001, 20)]
    public double LogRatioSd { get; init; } = MassModel.EmpiricalSd;

    [Description("Z in M = Z^(trophic level - 1), for fixed-ratio.")]
    [Within(1e-3, 1e9)]
    public double Ratio { get; init; } = 100;

    [Description("For given: a table with the columns species and mass, in any one unit.")]
    public DataPath? File { get; init; }
}
