using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Formats.Output;
using EnsembleCluster.Studies.Communities;
using EnsembleCluster.Studies.Kinds;
using EnsembleCluster.Studies.Running;

namespace EnsembleCluster.Studies.Removal;

/// <summary>
/// A replicate is the removal of one species from one settled run. A round is a web, or a run if there is one web only.
/// </summary>
internal sealed class RemovalExperiment(RemovalSettings settings, CommunitySource source, RecentCache cache)
    : Experiment<RemovalTally, RemovalSummary>
{
    public const string SlopeTitle = "Change in secondary extinctions per 100 modules";
    public const double SlopeScale = 100;

    private const int HeadlineSpecies = 5;

    public override int Rounds => OneWeb ? settings.Replicates : source.Webs.Count;

    public override long ReplicatesPerRound => (OneWeb ? 1L : settings.Replicates) * Names.Count;

    public override IReadOnlyList<Column> Columns { get; } =
        [Column.Count("web"), Column.Text("webId"), Column.Count("run"), Column.Text("species"), .. RemovalRun.Columns];

    public override IReadOnlyList<Response> Responses { get; } =
    [
        new("secondaryExtinctions", "Secondary extinctions per removal", (_, run) => new RemovalRun(run).Secondary),
        new("rescued", "Species rescued per removal", (_, run) => new RemovalRun(run).Rescued),
        new("removed", "Share of species left after settling", (_, run) => new RemovalRun(run).Removed ? 1 : 0),
    ];

    private bool OneWeb => source.Webs.Count == 1;

    private IReadOnlyList<string> Names => source.Webs.Names;

    public override double[] Compute(Position position, CancellationToken cancellation)
    {
        var (settled, species) = (Settled(position, cancellation), SpeciesAt(position));
        var level = source.InRound(WebAt(position)).Surveyed.Levels[species];
        if (!settled.Has(species))
        {
            return RemovalRun.Absent(level).Values;
        }

        var outcome = BioenergeticSolver.Solve(settled.Without(species), settings.Duration, cancellation);
        return RemovalRun.Measure(settled, species, level, settings.Duration, outcome).Values;
    }

    public override void WriteRow(Position position, double[]? values, IRowWriter row)
    {
        row.Add(WebAt(position));
        row.Add(source.Webs.IdOf(WebAt(position)));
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
        var start = source.InRound(WebAt(position)).Draw(RunAt(position));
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
        OneWeb == ((RemovalExperiment)other).OneWeb ? null : "one web is clustered by run, and many are by web";

    protected override RemovalTally StartTally() => new();

    protected override void Fold(RemovalTally tally, Position position, double[] values) =>
        tally.Add(source.Webs, position.Round, WebAt(position), SpeciesAt(position), new(values));

    protected override RemovalSummary Summarise(RemovalTally tally) => tally.Summarise(OneWeb);

    protected override Headline Headline(RemovalSummary summary)
    {
        var mean = summary.SecondaryExtinctions.Value;
        var note = summary.Removals == 0 ? "" : $"{mean:0.00} secondary extinctions per removal";
        return OneWeb
            ? new(
                "Secondary extinctions after the most harmful removals",
                [.. summary.Keystones.Take(HeadlineSpecies).Select(one => one.SecondaryExtinctions.Labelled(one.Name))],
                note)
            : new(SlopeTitle, summary.Regression.ModuleSlopes(SlopeScale), note);
    }

    private int WebAt(Position position) => OneWeb ? 0 : position.Round;

    private long RunAt(Position position) => OneWeb ? position.Round : position.Index / Names.Count;

    private int SpeciesAt(Position position) => (int)(position.Index % Names.Count);

    private SettledCommunity Settled(Position position, CancellationToken cancellation) => cache.Get(
        (this, Web: WebAt(position), Run: RunAt(position)),
        Names.Count,
        at => SettledCommunity.From(source.InRound(at.Web).Draw(at.Run), settings, cancellation));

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
