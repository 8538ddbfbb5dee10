using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Formats.Output;
using EnsembleCluster.Studies.Communities;
using EnsembleCluster.Studies.Communities.Choices;
using EnsembleCluster.Studies.Kinds;
using EnsembleCluster.Studies.Running;

namespace EnsembleCluster.Studies.Persistence;

/// <summary>A round is a web, and a replicate is one run on it.</summary>
internal sealed class PersistenceExperiment(
    PersistenceSettings settings, CommunitySource source, PersistenceTable table)
    : Experiment<PersistenceTally, PersistenceSummary>
{
    public const string SlopeTitle = "Change in persistence per 1,000 modules";
    public const double SlopeScale = 1_000;

    private const int AtRisk = 5;

    /// <summary>Whether the summary has all its detail, for which a study of many groups has no room.</summary>
    public required bool InFull { get; init; }

    public WebSource Webs => source.Webs;

    public MassRule MassModel => settings.Masses.Model;

    public bool IsThePapers { get; } = source.Recipe.IsThePapers
        && settings is { Duration: 10_000, Web: { File: null, Model: WebRule.Niche, Species: 50 } };

    public override int Rounds => source.Webs.Count;

    public override long ReplicatesPerRound => settings.Replicates;

    public override IReadOnlyList<Column> Columns => table.Columns;

    public override IReadOnlyList<Response> Responses => table.Responses;

    public override double[] Compute(Position position, CancellationToken cancellation)
    {
        var community = source.InRound(position.Round);
        var system = community.Draw(position.Index);
        var outcome = BioenergeticSolver.Solve(system, settings.Duration, cancellation);
        return PersistenceRun.Measure(community, system, settings.Duration, outcome).Values;
    }

    public override void WriteRow(Position position, double[]? values, IRowWriter row) =>
        table.WriteRow(source.Webs, position, values, row);

    public override object Replay(Position position, CancellationToken cancellation) =>
        ReplayedRun.Of(source.InRound(position.Round).Draw(position.Index), settings.Duration, cancellation);

    public override Trajectory Trace(Position position, CancellationToken cancellation) =>
        ReplayedRun.TrajectoryOf(source.InRound(position.Round).Draw(position.Index), settings.Duration, cancellation);

    public override string? WhyNotPooledWith(Experiment other) => null;

    protected override PersistenceTally StartTally() => new(this);

    protected override void Fold(PersistenceTally tally, Position position, double[] values) =>
        tally.Add(this, position, new(values));

    protected override PersistenceSummary Summarise(PersistenceTally tally) => tally.Summarise(this);

    protected override Headline Headline(PersistenceSummary summary) => summary switch
    {
        { Regression: { } regression } when regression.HasEstimates() => new(
            SlopeTitle,
            regression.ModuleSlopes(SlopeScale),
            $"mean persistence {summary.MeanPersistence:0.000}, R² {regression.RSquared:0.00}"
            + (regression.Clusters < RegressionSummary.EnoughClusters ? "; too few webs to trust the intervals" : "")),
        { Species: { Count: > 0 } species } => new(
            "Survival of the species most at risk",
            [.. species.OrderBy(one => one.Survival).Take(AtRisk).Select(one => one.Share().Labelled(one.Name))],
            $"mean persistence {summary.MeanPersistence:0.000}"),
        _ => new("Share of species that persist", [summary.Persistence.Labelled("persistence")]),
    };
}
