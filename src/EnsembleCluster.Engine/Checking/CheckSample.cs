using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Stopping;

namespace EnsembleCluster.Engine.Checking;

/// <summary>
/// The replicates that are solved again. They depend on the study alone, and lie within its first look, unless the
/// study asks for more than that has.
/// </summary>
internal sealed class CheckSample
{
    // A second solve can cost as much as 200 first ones. A study of up to the larger number is checked in full.
    private const int Fewest = 12;
    private const int Most = 24;
    private const int ReplicatesForEach = 2_000;

    private readonly HashSet<Position>?[] byPoint;
    private readonly Looks looks;

    public CheckSample(Design design, Looks looks, long seed)
    {
        this.looks = looks;
        byPoint = new HashSet<Position>[design.Points.Count];
        HasEquations = design.Points.Any(point => point.Experiment.SecondSolver is not null);
        var points = design.Points
            .Where(point => point.Experiment.SecondSolver is { SampleSize: not 0 } && Size(point, 0) > 0)
            .ToArray();
        var asked = points.Max(point => point.Experiment.SecondSolver!.SampleSize);
        long ReplicatesAt(int look) => points.Sum(point => Size(point, look));
        var span = looks.First(look => ReplicatesAt(look) >= (asked ?? 0));
        var replicates = ReplicatesAt(span);
        var wanted = asked ?? UsualSize(points.Length, replicates);
        IsWhole = wanted >= ReplicatesAt(looks.Last);

        var random = Xoshiro.For(seed, "check");
        var shares = wanted >= replicates
            ? points.Select(point => (Point: point, Count: Size(point, span)))
            : GoldenSteps.Spread(points.Length, wanted, random.NextUniform())
                .CountBy(place => points[place].Number)
                .Select(share => (Point: design.Points[share.Key], Count: (long)share.Value));
        foreach (var (point, count) in shares)
        {
            var perRound = point.Experiment.ReplicatesPerRound;
            byPoint[point.Number] =
            [
                .. GoldenSteps.Spread(Size(point, span), count, random.NextUniform())
                    .Select(place => new Position((int)(place / perRound), place % perRound)),
            ];
        }
    }

    /// <summary>Whether any design point solves equations, even if the study asks for no check.</summary>
    public bool HasEquations { get; }

    /// <summary>Whether it holds every replicate that could be checked.</summary>
    public bool IsWhole { get; }

    public long Size(DesignPoint point, int look) => looks.ReplicatesAt(look, point);

    public bool Visits(DesignPoint point) => byPoint[point.Number] is not null;

    public bool Has(DesignPoint point, Position position) => byPoint[point.Number]?.Contains(position) == true;

    private static long UsualSize(int points, long replicates) =>
        replicates <= Most ? replicates : Math.Clamp(Math.Max(points, replicates / ReplicatesForEach), Fewest, Most);
}
