using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Equations;
using EnsembleCluster.Equations.Compiling;
using EnsembleCluster.Studies.Models;

namespace EnsembleCluster.Studies.Kinds.Dynamics;

/// <summary>Runs a model file that needs no web.</summary>
internal sealed class DynamicsKind : StudyKind<DynamicsSettings>
{
    public override string Name => "dynamics";

    protected override Experiment Prepare(DynamicsSettings settings, StudyContext context)
    {
        var equations = StudyModel.Read(settings, ModelWebs.None, context) ?? throw context.Refuse(
            "model.file",
            "this study needs equations. Name your file here, or a shipped model with model.name. "
            + "`ensemble model rosenzweig-macarthur > mine.yaml` gives a file to start from.");
        if (settings.Duration < 1e-9 * Math.Abs(settings.Start))
        {
            throw context.Refuse(
                "start", "the duration is lost in the rounding of so large a time. Count time from a nearer origin.");
        }

        BoundModel Bind() => DynamicsModel.Bind(settings, equations, 0);
        StartCheck.Require(settings, Bind, context);
        var (elements, columns) = context.Once(equations.Checked, () => StatesOf(Bind, settings, context));
        var model = new DynamicsModel(settings, equations, elements, columns);
        if (!model.IsRandom)
        {
            NoteSameness(settings, equations.Name, context);
        }

        var outputs = context.Once(
            (equations.Checked, settings.Start, settings.Duration),
            () => new ModelOutputs(
                equations, [], columns.Declare(settings.Start, settings.Duration, model.IsRandom), context));
        return new DynamicsExperiment(
            model, outputs, GroupDetail.Of(model, context), DynamicsSeries.Of(model, context));
    }

    private static (StateElement[], StateColumns) StatesOf(
        Func<BoundModel> bind, DynamicsSettings settings, StudyContext context)
    {
        var bound = bind();
        StateElement[] elements = [.. new ModelSystem(bound, [], settings.ExtinctionThreshold).Elements()];
        void LeftOut(string state) => context.Note(
            $"The table of replicates has the total of {state} and not its members, as it has room for "
            + $"{Tracked.MostMembers} members of a state and {Tracked.MostMembersInAll} in all. An output can give "
            + "one member a column, and record.series has them all.");
        return (elements, new(Tracked.AllIn(bound.Model, elements, LeftOut)));
    }

    private static void NoteSameness(DynamicsSettings settings, string model, StudyContext context)
    {
        var cause = $"{Wording.Printable(model)} has no draws, noise or random events, so all its runs are the same";
        if (settings.Until is not null)
        {
            throw context.Refuse("until", $"{cause}, and no interval could narrow. Remove this.");
        }

        if (settings.Replicates > 1)
        {
            context.Note($"{cause}. One replicate would do.");
        }
    }
}
