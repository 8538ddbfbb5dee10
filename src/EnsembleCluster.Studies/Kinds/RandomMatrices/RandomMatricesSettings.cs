using System.ComponentModel;
using EnsembleCluster.Ecology.Stability;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Studies.Recording;

namespace EnsembleCluster.Studies.Kinds.RandomMatrices;

[LeadingKeys("species", "connectance", "sigma", "diagonal", "structure", "replicates", "seed")]
internal sealed record RandomMatricesSettings : KindSettings
{
    [Description("S, the rows and columns of each matrix. The work grows as its cube.")]
    [Within(2, 1_000)]
    public int Species { get; init; } = 100;

    [Description("C, the chance that an entry off the diagonal, or a pair of them, is not zero.")]
    [Within(0, 1, OpenMin = true)]
    public double Connectance { get; init; } = 0.25;

    [Description("σ, the standard deviation of the normal draws that give the interaction strengths.")]
    [Within(1e-9, 1e9)]
    public double Sigma { get; init; } = 0.2;

    [Description("d, the self-limitation. Each entry on the diagonal is -d, so give it without the sign.")]
    [Within(0, 1e9)]
    public double Diagonal { get; init; } = 1;

    [Description("How the two effects between a pair of species go together.")]
    public InteractionStructure Structure { get; init; }

    [Description("Matrices at each design point.")]
    [Within(1, 100_000_000)]
    [ChangesNoReplicate]
    public int Replicates { get; init; } = 200;
}
