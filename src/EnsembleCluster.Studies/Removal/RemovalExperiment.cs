using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Formats.Output;
using EnsembleCluster.Studies.Communities;
using EnsembleCluster.Studies.Kinds;
using EnsembleCluster.Studies.Running;

namespace EnsembleCluster.Studies.Removal;

/// <summary>A round is a web, and a replicate is the removal of one species from one settled run on it.</summary>
internal sealed class RemovalExperiment(RemovalSettings settings, CommunitySource source, RecentCache cache)
    : Experiment<RemovalTally, RemovalSummary>
{
    public const string SlopeTitle = "Change in secondary extinctions per 100 modules";
    public const double SlopeScale = 100;

    private const int HeadlineSpecies = 5;

    public override int Rounds => source.Webs.Count;

    public override long ReplicatesPerRound => (long)settings.Replicates * Names.Count;

    public override IReadOnlyList<Column> Columns { get; } =
        [Column.Count("web"), Column.Text("webId"), Column.Count("run"), Column.Text("species"), .. RemovalRun.Columns];

    public override IReadOnlyList<Response> Responses { get; } =
    [
        new("secondaryExtinctions", "Secondary extinctions per removal", (_, values) => new RemovalRun(values).Secondary),
        new("rescued", "Species rescued per removal", (_, values) => new RemovalRun(values).Rescued),
        new("removed", "Share of species left after settling", (_, values) => new RemovalRun(values).Removed ? 1 : 0),
    ];

    private IReadOnlyList<string> Names => source.Webs.Names;

    public override double[] Compute(Position position, CancellationToken cancellation)
    {
        var (settled, species) = (Settled(position, cancellation), SpeciesAt(position));
        var level = source.InRound(position.Round).Surveyed.Levels[species];
        if (!settled.Has(species))
        {
            return RemovalRun.Absent(level).Values;
        }

        var outcome = BioenergeticSolver.Solve(settled.Without(species), settings.Duration, cancellation);
        return RemovalRun.Measure(settled, species, level, outcome).Values;
    }

    public override void WriteRow(Position position, double[]? values, IRowWriter row)
    {
        row.Add(position.Round);
        row.Add(source.Webs.IdOf(position.Round));
        row.Add(RunAt(position));
        row.Add(Names[SpeciesAt(position)]);
        Array.ForEach(values ?? [], row.Add);
    }

    public override object Replay(Position position, CancellationToken cancellation)
    {
        var (settled, species) = (Settled(position, cancellation), SpeciesAt(position));
        var run = ReplayedRun.Of(settled.Without(species), settings.Duration, cancellation);
        bool Survived(int one) => run.Species[one].ExtinctionTime is null;
        string[] Named(IEnumerable<int> some) => [.. some.Select(one => Names[one])];
        return new ReplayedRemoval(run)
        {
            Removed = settled.Has(species) ? Names[species] : null,
            SecondaryExtinctions = Named(settled.Secondary(species, Survived)),
            Rescued = Named(settled.Rescued(species, Survived)),
        };
    }

    public override Trajectory Trace(Position position, CancellationToken cancellation)
    {
        var start = source.InRound(position.Round).Draw(RunAt(position));
        var before = ReplayedRun.TrajectoryOf(start, settings.Settle, cancellation);
        var removed = Settled(position, cancellation).Without(SpeciesAt(position));
        var after = ReplayedRun.TrajectoryOf(removed, settings.Duration, cancellation);
        return before with
        {
            Times = [.. before.Times, .. after.Times.Select(time => settings.Settle + time)],
            Values = [.. before.Values, .. after.Values],
        };
    }

    public override string? WhyNotPooledWith(Experiment other) =>
        Rounds == 1 || other.Rounds == 1 ? "the removals from a single web are ranked by themselves" : null;

    protected override RemovalTally StartTally() => new();

    protected override void Fold(RemovalTally tally, Position position, double[] values) =>
        tally.Add(source.Webs, position.Round, RunAt(position), SpeciesAt(position), new(values));

    protected override RemovalSummary Summarise(RemovalTally tally) => tally.Summarise(oneWeb: Rounds == 1);

    protected override Headline Headline(RemovalSummary summary)
    {
        var note = summary.Removals == 0 ? "" : $"{summary.SecondaryExtinctions.Value:0.00} secondary extinctions per removal";
        return Rounds == 1
            ? new(
                "Secondary extinctions after the most harmful removals",
                [.. summary.Keystones.Take(HeadlineSpecies).Select(one => one.SecondaryExtinctions.Labelled(one.Name))],
                note)
            : new(
                SlopeTitle,
                [.. MotifNames.Modules.Select(name => summary.Regression.Slope(name).Times(SlopeScale).Labelled(name))],
                note);
    }

    private long RunAt(Position position) => position.Index / Names.Count;

    private int SpeciesAt(Position position) => (int)(position.Index % Names.Count);

    private SettledCommunity Settled(Position position, CancellationToken cancellation) => cache.Get(
        (this, position.Round, Run: RunAt(position)),
        Names.Count,
        at => SettledCommunity.From(source.InRound(at.Round).Draw(at.Run), settings, cancellation));

    /// <summary>The run from the moment of removal, so its initial biomasses are the settled ones.</summary>
    private sealed record ReplayedRemoval : ReplayedRun
    {
        public ReplayedRemoval(ReplayedRun run)
            : base(run)
        {
        }

        /// <summary>Null if the species was already lost.</summary>
        public required string? Removed { get; init; }

        public required IReadOnlyList<string> SecondaryExtinctions { get; init; }

        public required IReadOnlyList<string> Rescued { get; init; }
    }
}
