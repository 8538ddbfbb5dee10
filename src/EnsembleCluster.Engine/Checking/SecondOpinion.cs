using EnsembleCluster.Engine.Kinds;

namespace EnsembleCluster.Engine.Checking;

/// <summary>Solves one replicate again, as often as it takes to explain a difference.</summary>
internal sealed class SecondOpinion(DesignPoint point, Position position, KindCatalog kinds)
{
    private const int MostNudges = 3;

    private readonly SecondSolver solver = point.Experiment.SecondSolver!;

    /// <summary>If another study has checked the result, the solves that it holds are not made again.</summary>
    public ReplicateCheck On(ReplicateResult result, CancellationToken cancellation)
    {
        var known = result.Check;
        var second = known?.Second ?? Solve(0, cancellation);
        var check = new ReplicateCheck(second, GaveUp(second), [], []);
        Comparison Compare() => new(solver, position, result, check);
        if (check.GaveUp || !Compare().Has(Cause.Error))
        {
            return check;
        }

        var noise = known?.Noise is [_, ..] measured
            ? measured
            : kinds.Attempt(() => solver.MeasureNoise(position, cancellation)).Values;
        check = check with { Noise = noise };
        for (var nudge = 1; nudge <= MostNudges && !solver.IsNoisy && IsInDoubt(Compare(), nudge); nudge++)
        {
            var nudged = nudge <= known?.Nudged.Length ? known.Nudged[nudge - 1] : Solve(nudge, cancellation);
            if (GaveUp(nudged))
            {
                break;
            }

            check = check with { Nudged = [.. check.Nudged, nudged] };
        }

        return check;
    }

    // A nudge that moves nothing settles the matter, unless the difference is in an event, which few nudges may change.
    private static bool IsInDoubt(Comparison comparison, int nudge) =>
        comparison.Has(Cause.Error) && (nudge == 1 || comparison.IsSensitive || comparison.HasOtherEvents);

    private bool GaveUp(ReplicateResult result) => result.Failure is { } failure && solver.GaveUp(failure);

    private ReplicateResult Solve(int nudge, CancellationToken cancellation) =>
        kinds.Attempt(() => solver.Solve(position, nudge, cancellation));
}
