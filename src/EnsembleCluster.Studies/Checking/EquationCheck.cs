using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Engine.Checking;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Studies.Communities.Choices;

namespace EnsembleCluster.Studies.Checking;

/// <summary>Checks a study at the strict precision, or at the high one if the study itself is strict.</summary>
internal abstract class EquationCheck(SolverSettings solver) : SecondSolver
{
    /// <summary>A coefficient of variation, or the logarithm of a ratio, is as good as 0 below this.</summary>
    protected const double RatioNoise = 1e-3;

    /// <summary>A biomass is as good as 0 below this share of its community's.</summary>
    protected const double Trace = 1e-6;

    public sealed override int? SampleSize => solver.Check;

    public sealed override bool IsTighter => solver.Precision is not SolverPrecision.Strict;

    public sealed override string Method => (IsNoisy, IsTighter) switch
    {
        (true, true) => "on the same path of the noise, in steps about a quarter as long",
        (true, false) => "on the same path of the noise, in steps about four times as long",
        (false, true) => "at the strict precision, which uses another method, short steps and a tight tolerance",
        (false, false) => "at the high precision, which uses other methods and longer steps",
    };

    public sealed override string Remedy => solver.Precision switch
    {
        SolverPrecision.Standard when HasHighPrecision => "Set solver.precision: high, or strict if this remains.",
        SolverPrecision.Strict =>
            "The study's own solve is the tighter of the two, so it is more likely right. To be sure, shorten the run "
            + "or smooth the model's switches until the two agree.",
        _ => "Set solver.precision: strict.",
    };

    /// <summary>Whether the high precision is any tighter than the standard one for this kind of study.</summary>
    protected virtual bool HasHighPrecision => true;

    public sealed override double[] Solve(Position position, int nudge, CancellationToken cancellation)
    {
        // Under noise each precision costs four times the last, and the next one is enough to show a bias.
        var isStrict = IsNoisy ? solver.Precision is SolverPrecision.High : IsTighter || nudge > 0;
        var precision = isStrict ? SolverPrecision.Strict : SolverPrecision.High;
        return Solve(position, new Attempt(precision, nudge), cancellation);
    }

    // Steps that run out, or shrink to nothing with every term finite, may be the method's fault.
    public sealed override bool GaveUp(string failure) =>
        !failure.Contains("grows without bound", StringComparison.Ordinal)
        && !failure.Contains("is not finite", StringComparison.Ordinal);

    protected abstract double[] Solve(Position position, Attempt attempt, CancellationToken cancellation);
}
