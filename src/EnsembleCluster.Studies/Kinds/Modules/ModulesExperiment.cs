using EnsembleCluster.Engine.Checking;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Output;
using EnsembleCluster.Engine.Recording;
using EnsembleCluster.Studies.Checking;
using EnsembleCluster.Studies.Communities;
using EnsembleCluster.Studies.Models;
using EnsembleCluster.Studies.Recording;
using EnsembleCluster.Studies.Replays;
using EnsembleCluster.Studies.Webs;

namespace EnsembleCluster.Studies.Kinds.Modules;

/// <summary>
/// Replicates take the four modules in turn. The stored values are the species lost, the time of the first loss, total
/// biomass and its variability.
/// </summary>
internal sealed class ModulesExperiment : Experiment<ModuleTally[], ModulesSummary>, IRecording
{
    private const int Count = 4;

    private static readonly Response Persistence =
        new("persistence", "Persistence, all modules", (_, values) => Persisted(values)) { Range = ValueRange.Share };

    private static readonly DeclaredResults OwnResults = new(
        [
            Field.Text("module", at => MotifNames.Modules[ModuleAt(at)]),
            Field.Count("run", at => at.Index / Count),
            Field.Count("persisted", Persistence.Of),
            .. Field.Stored(
                0,
                Column.Count("extinctions"),
                Column.Number("firstExtinctionTime"),
                Column.Number("totalBiomass"),
                Column.Number("variability")),
        ],
        [
            Persistence,
            .. MotifNames.Modules.Select((name, module) =>
                Persistence.OnlyAt(at => ModuleAt(at) == module) with { Name = name, Label = $"Persistence, {name}" }),
        ]);

    private readonly ModulesSettings settings;
    private readonly Community[] modules;
    private readonly ModelOutputs outputs;
    private readonly bool isThePapers;

    public ModulesExperiment(ModulesSettings settings, StudyModel? equations = null, StudyContext? context = null)
    {
        var recipe = new CommunityRecipe(settings, new(), equations);
        this.settings = settings;
        modules = [.. IsolatedModules.Webs.Select((web, module) => recipe.On(web, module, 0))];
        outputs = new(equations, [], OwnResults, context);
        isThePapers = recipe.IsThePapers && settings.Duration == new ModulesSettings().Duration;
        if (context is not null)
        {
            var tables = WebRecording.Declare(settings.Record, equations, 3, () => 3, settings.Duration, context);
            Tables = Array.ConvertAll(tables, table => table with { Cases = MotifNames.Modules, CaseAt = ModuleAt });
        }
    }

    public IReadOnlyList<Community> Modules => modules;

    public override long ReplicatesPerRound => (long)Count * settings.Replicates;

    public override int UnitsPerStep => Count;

    public override SecondSolver SecondSolver => field ??= new ModulesCheck(this, settings, outputs);

    public static int ModuleAt(Position position) => (int)(position.Index % Count);

    public IReadOnlyList<DeclaredTable> Tables { get; } = [];

    public override double[] Compute(Position position, CancellationToken cancellation) =>
        Compute(position, default, cancellation);

    public double[] Compute(Position position, Attempt attempt, CancellationToken cancellation) =>
        Compute(position, attempt, Recorder.None, cancellation);

    public double[] Record(Position position, Recorder recorder, CancellationToken cancellation) =>
        Compute(position, default, recorder, cancellation);

    public (Community Community, long Run) RunAt(Position position) => (CommunityAt(position), position.Index / Count);

    public override object Replay(Position position, CancellationToken cancellation) =>
        ReplayedRun.Of(CommunityAt(position), position.Index / Count, new(settings.Duration), cancellation);

    public override Trajectory Trace(Position position, CancellationToken cancellation) =>
        ReplayedRun.TrajectoryOf(CommunityAt(position), position.Index / Count, new(settings.Duration), cancellation);

    protected override DeclaredResults Declare() => outputs.Results;

    protected override ModuleTally[] StartTally() => [.. modules.Select(_ => new ModuleTally(outputs.Names.Count))];

    protected override void Fold(ModuleTally[] tally, Position position, double[] values) =>
        tally[ModuleAt(position)].Add((int)values[0], values[1] / settings.Duration, outputs.In(values));

    protected override ModulesSummary Summarise(ModuleTally[] tally, Means means) => new(
        MotifNames.ForEachModule(module => tally[module].Summarise(outputs.Names)),
        ModuleTally.Times(settings.Duration),
        settings.Masses.Model,
        isThePapers);

    protected override Headline Headline(ModulesSummary summary) => new(
        "Share of runs that keep all three species",
        [.. summary.Modules.Select(module => module.Value.Share().Labelled(module.Key))]);

    private static double Persisted(double[] values) => values[0] == 0 ? 1 : 0;

    private Community CommunityAt(Position position) => modules[ModuleAt(position)];

    private double[] Compute(Position position, Attempt attempt, Recorder recorder, CancellationToken cancellation)
    {
        var community = CommunityAt(position).For(attempt);
        var system = community.Draw(position.Index / Count);
        var dynamics = community.Dynamics(system, position.Index / Count);
        var run = dynamics.Run(new(settings.Duration) { From = community.StartOf(dynamics) }, cancellation);
        WebRecording.Add(recorder, settings.Record, community, system, [run], cancellation);
        var outcome = run.Outcome;
        var firstLoss = outcome.ExtinctionTimes.Aggregate(double.MinNumber);
        double[] own = [3 - outcome.SurvivorCount, firstLoss, outcome.MeanBiomasses.Sum(), outcome.Variability];
        return outputs.Join(own, run.Outputs, community.Surveyed);
    }
}
