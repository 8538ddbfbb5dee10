using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Equations;

namespace EnsembleCluster.Studies.Models;

/// <summary>The tables of a model's forcings. Design points that name the same ones share this.</summary>
internal sealed class StudyForcing
{
    /// <summary>Each ends a step, and a run has only so many.</summary>
    public const int MostCorners = 2_000_000;

    private readonly ForcingFile[] files;

    private StudyForcing(CheckedModel model, ModelSettings choice, StudyContext context)
    {
        files = [.. model.UsedForcings().Select(forcing => Read(forcing, choice, context))];
        var byName = files.ToDictionary(file => file.Forcing.Name, file => file.Table);
        Tables = new([.. model.Forcings.Select(forcing => byName.GetValueOrDefault(forcing.Name))]);
        if (files.Where(file => file.FirstDate is not null).DistinctBy(file => file.FirstDate).ToArray()
            is [var first, var second, ..])
        {
            context.Warn(
                $"Each table's dates count from its own first, so t = 0 is {Origin(first)}, but {Origin(second)}. "
                + "To line them up, start both on one date. That row's value may be NA.");
        }

        static string Origin(ForcingFile file) =>
            $"{ForcingFile.DateText(file.FirstDate!.Value)} for {file.Forcing.Name}";
    }

    public ForcingTables Tables { get; }

    /// <summary>One for each forcing that is used.</summary>
    public IReadOnlyList<ForcingFile> Files => files;

    public static StudyForcing Read(CheckedModel model, ModelSettings choice, StudyContext context) =>
        context.Once((model, string.Concat(choice.Forcing)), () => new StudyForcing(model, choice, context));

    /// <summary>Refuses a run that would pass either end of a table, or too many of its corners.</summary>
    public void Require(RunSpan run, StudyContext context)
    {
        var end = run.Start + run.Length;
        foreach (var (forcing, name, table, _) in files)
        {
            string Covered() =>
                $"{name} gives {forcing.Name} only from t = {table.FirstTime:g10} to {table.LastTime:g10}";
            if (!table.Reaches(run.Start))
            {
                var cure = run.HasStartKey
                    ? $"Set start: {table.FirstTime:g10}"
                    : "Count the table's times from 0, give it a row for that time";
                throw context.Refuse(
                    run.HasStartKey ? "start" : ForcingSettings.KeyOf(forcing),
                    $"the run starts at t = {run.Start:g10}, but {Covered()}. {cure}, or give the forcing a repeat.");
            }

            if (!table.Reaches(end))
            {
                throw context.Refuse(
                    "duration",
                    $"the run goes on to t = {end:g10}{(run.Parts is null ? "" : $" ({run.Parts})")}, but {Covered()}. "
                    + "Shorten the run, add rows up to its end, or give the forcing a repeat.");
            }

            if (table.CornersBetween(run.Start, end) is > MostCorners and var corners)
            {
                throw context.Refuse(
                    "duration",
                    $"the run would pass {Wording.Number(corners)} rows of {name} as it repeats, and the limit is "
                    + $"{MostCorners:N0}. Shorten the run, or give {forcing.Name} a coarser table.");
            }
        }
    }

    private static ForcingFile Read(ModelForcing forcing, ModelSettings choice, StudyContext context)
    {
        var given = choice.Forcing.GetValueOrDefault(forcing.Name) ?? new();
        var key = $"{ForcingSettings.KeyOf(forcing)}.file";
        var path = given.File ?? choice.BesideModel(forcing.File) ?? throw new BadInputException(
            forcing.Source.Name.Remark(0, $"{forcing.Name} has no table. Give it a file, or set {key} in the study."));
        return context.Once((forcing.Source, given), () => ForcingFile.Read(
            context.File(path, given.File is null ? "model.file" : key),
            forcing,
            given.OptionsFor(forcing, context),
            context));
    }
}
