using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Formats.Output;
using EnsembleCluster.Studies.Communities;
using EnsembleCluster.Studies.Kinds;
using EnsembleCluster.Studies.Running;

namespace EnsembleCluster.Studies.Modules;

/// <summary>
/// Replicates take the four modules in turn. The stored values are the species lost, the time of the first loss, total
/// biomass and its variability.
/// </summary>
internal sealed class ModulesExperiment : Experiment<ModuleTally[], ModulesSummary>
{
    private const int Count = 4;

    private readonly ModulesSettings settings;
    private readonly Community[] modules;
    private readonly bool isThePapers;

    public ModulesExperiment(ModulesSettings settings)
    {
        var recipe = new CommunityRecipe(settings, new());
        this.settings = settings;
        modules = [.. IsolatedModules.Webs.Select((web, module) => recipe.On(web, module, 0))];
        isThePapers = recipe.IsThePapers && settings.Duration == new ModulesSettings().Duration;
    }

    public override long ReplicatesPerRound => (long)Count * settings.Replicates;

    public override IReadOnlyList<Column> Columns { get; } =
    [
        Column.Text("module"), Column.Count("run"), Column.Count("persisted"), Column.Count("extinctions"),
        Column.Number("firstExtinctionTime"), Column.Number("totalBiomass"), Column.Number("variability"),
    ];

    public override IReadOnlyList<Response> Responses { get; } =
    [
        new("persistence", "Persistence, all modules", (_, values) => Persisted(values)),
        .. MotifNames.Modules.Select((name, module) => new Response(
            name, $"Persistence, {name}", (at, values) => ModuleAt(at) == module ? Persisted(values) : double.NaN)),
    ];

    public override double[] Compute(Position position, CancellationToken cancellation)
    {
        var outcome = BioenergeticSolver.Solve(SystemAt(position), settings.Duration, cancellation);
        var firstLoss = outcome.ExtinctionTimes.Aggregate(double.MinNumber);
        return [3 - outcome.SurvivorCount, firstLoss, outcome.MeanBiomasses.Sum(), outcome.Variability];
    }

    public override void WriteRow(Position position, double[]? values, IRowWriter row)
    {
        row.Add(MotifNames.Modules[ModuleAt(position)]);
        row.Add(position.Index / Count);
        if (values is not null)
        {
            row.Add(Persisted(values));
            Array.ForEach(values, row.Add);
        }
    }

    public override object Replay(Position position, CancellationToken cancellation) =>
        ReplayedRun.Of(SystemAt(position), settings.Duration, cancellation);

    public override Trajectory Trace(Position position, CancellationToken cancellation) =>
        ReplayedRun.TrajectoryOf(SystemAt(position), settings.Duration, cancellation);

    protected override ModuleTally[] StartTally() => [.. modules.Select(_ => new ModuleTally())];

    protected override void Fold(ModuleTally[] tally, Position position, double[] values) =>
        tally[ModuleAt(position)].Add((int)values[0], values[1] / settings.Duration);

    protected override ModulesSummary Summarise(ModuleTally[] tally) => new(
        MotifNames.ForEachModule(module => tally[module].Summarise()),
        ModuleTally.Times(settings.Duration),
        settings.Masses.Model,
        isThePapers);

    protected override Headline Headline(ModulesSummary summary) => new(
        "Share of runs that keep all three species",
        [.. summary.Modules.Select(module => module.Value.Share().Labelled(module.Key))]);

    private static int ModuleAt(Position position) => (int)(position.Index % Count);

    private static double Persisted(double[] values) => values[0] == 0 ? 1 : 0;

    private BioenergeticSystem SystemAt(Position position) => modules[ModuleAt(position)].Draw(position.Index / Count);
}
