using EnsembleCluster.Ecology.Fishing;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Formats.Output;
using EnsembleCluster.Studies.Kinds;
using EnsembleCluster.Studies.Running;
using EnsembleCluster.Studies.Settings;

namespace EnsembleCluster.Studies.Fishing;

/// <summary>
/// A replicate is one module at one fishing rate. The stored values are the cascade, the share of predators removed,
/// and the module's state with fishing and without.
/// </summary>
internal sealed class FishingExperiment(FishingSettings settings, FishedModule[] modules)
    : Experiment<double[]?[], FishingSummary>
{
    private const int MostTimes = 5_000;

    private readonly double[] rates = [.. settings.FishingRates.Order()];
    private readonly string[] names = [.. settings.Modules.Select(shape => Choices.NameOf(shape))];
    private readonly ModuleAverages?[] unfished = new ModuleAverages[modules.Length];

    public override long ReplicatesPerRound => (long)modules.Length * rates.Length;

    public override IReadOnlyList<Column> Columns { get; } =
    [
        Column.Text("module"), Column.Number("fishingRate"), Column.Number("cascade"),
        Column.Number("predatorsRemoved"),
        .. FishingSolver.SpeciesNames.Select(Column.Number), Column.Text("lost"), Column.Number("swing"),
    ];

    // The runs are not random, so a mean over the rates would come with an interval that means nothing.
    public override IReadOnlyList<Response> Responses =>
    [
        .. names.Index().OrderBy(module => settings.Modules[module.Index] != FishedShape.StrongChain).Select(module =>
            new Response(
            $"cascade.{module.Item}",
            $"Cascade at the highest fishing rate, {module.Item.Replace('-', ' ')}",
            (at, values) => at.Index == ((module.Index + 1L) * rates.Length) - 1 ? values[0] : double.NaN)),
    ];

    public override double[] Compute(Position position, CancellationToken cancellation)
    {
        var (module, number) = (ModuleAt(position), position.Index / rates.Length);
        var before = unfished[number] ??= Unfished(modules[number], cancellation);
        var after = module.FishingRate == 0 ? before : Average(module, cancellation);
        var stateBefore = ModuleState.Store(before, module);
        var removed = ModuleState.From(stateBefore).Lost.Contains("predator")
            ? double.NaN
            : after.PredatorsRemovedFrom(before);
        return [after.CascadeFrom(before), removed, .. ModuleState.Store(after, module), .. stateBefore];
    }

    public override void WriteRow(Position position, double[]? values, IRowWriter row)
    {
        row.Add(names[position.Index / rates.Length]);
        row.Add(rates[position.Index % rates.Length]);
        if (values is not null)
        {
            var state = ModuleState.From(values[2..]);
            Array.ForEach([values[0], values[1], state.Resource, state.Consumer, state.Predator], row.Add);
            row.Add(string.Join(' ', state.Lost));
            row.Add(state.Swing);
        }
    }

    public override Trajectory Trace(Position position, CancellationToken cancellation)
    {
        var course = FishingSolver.Course(ModuleAt(position), settings.Duration, cancellation);
        var shown = course.Where((_, step) => step % (1 + (course.Count / MostTimes)) == 0 || step == course.Count - 1)
            .ToList();
        return new(
            "biomass",
            FishingSolver.SpeciesNames,
            [.. shown.Select(at => at.Time)],
            [.. shown.Select(at => at.Biomasses)]);
    }

    protected override double[]?[] StartTally() => new double[ReplicatesPerRound][];

    protected override void Fold(double[]?[] tally, Position position, double[] values) =>
        tally[position.Index] = values;

    protected override FishingSummary Summarise(double[]?[] tally) => new(
        names.Zip(tally.Chunk(rates.Length), (name, runs) => (name, new FishedSummary(
            runs.OfType<double[]>().Select(values => ModuleState.From(values[(2 + ModuleState.Length)..]))
                .FirstOrDefault(),
            [.. rates.Zip(runs, (rate, values) =>
                values is null
                    ? null
                    : new FishedRun(rate, values[0], values[1], ModuleState.From(values[2..]))).OfType<FishedRun>()])))
            .ToDictionary(),
        modules.SequenceEqual(settings.Modules.Select(shape => FishingKind.ModuleOf(new(), shape))));

    protected override Headline Headline(FishingSummary summary) => new(
        $"Cascade, ln(R unfished / R fished), at F = {rates[^1]}",
        [.. summary.Modules.Select(module => new Estimate(
            module.Key, module.Value.Runs.LastOrDefault(run => run.FishingRate == rates[^1])?.Cascade ?? double.NaN))]);

    private FishedModule ModuleAt(Position position) =>
        modules[position.Index / rates.Length] with { FishingRate = rates[position.Index % rates.Length] };

    private ModuleAverages Average(FishedModule module, CancellationToken cancellation) =>
        FishingSolver.Average(module, settings.Transient, settings.Duration, settings.Accuracy, cancellation);

    private ModuleAverages Unfished(FishedModule module, CancellationToken cancellation)
    {
        try
        {
            return Average(module, cancellation);
        }
        catch (NumericalFailureException failure)
        {
            throw new NumericalFailureException(
                $"The unfished run, which the cascade is measured from, failed. {failure.Message}");
        }
    }
}
