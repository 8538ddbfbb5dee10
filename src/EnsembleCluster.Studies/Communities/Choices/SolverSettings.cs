using System.ComponentModel;
using EnsembleCluster.Ecology.Dynamics;

namespace EnsembleCluster.Studies.Communities.Choices;

internal sealed record SolverSettings
{
    [Description("high solves every run at a tight tolerance. It is slower, and checks that a result does not move.")]
    public SolverPrecision Precision { get; init; }
}
