using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Ecology.Dynamics.Fused;

/// <summary>A web under the built-in equation.</summary>
internal sealed class FusedDynamics(BioenergeticSystem system)
    : WebDynamics(system.Web, system.Parameters.ClosingWindow, system.Parameters.Precision)
{
    public override WebState Start => new(0, system.InitialBiomasses.ToArray(), []);

    internal override Problem ProblemFor(WebState from, double duration)
    {
        SystemCheck.Require(system, duration);
        return new FusedProblem(system, Scales.Of(system, from.Biomasses, duration));
    }

    internal override LossLedger? NewLedger() => new(system);

    private sealed class FusedProblem(BioenergeticSystem system, Scales scales) : Problem
    {
        public override int Logarithms => system.Web.SpeciesCount;

        public override double Threshold => system.Parameters.ExtinctionThreshold;

        public override bool HasSeries => system.Parameters.HillExponent == 1;

        // The measurements are of the paper's 50 species. A smaller web can afford more.
        public override bool IsQuickWhenRestless(double[] start) => system.Web.SpeciesCount >= 40;

        public override bool FitsSinglePrecision(double[] start) => scales.FitSinglePrecision;

        public override Model<T> Lay<T>(Moment from, double tolerance, Arena arena) =>
            new FusedModel<T>(system, scales, from, tolerance, arena);
    }
}
