using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Equations;
using EnsembleCluster.Equations.Compiling;
using EnsembleCluster.Equations.Copies;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Studies.Kinds.Dynamics.Observing;
using EnsembleCluster.Studies.Models;

namespace EnsembleCluster.Studies.Kinds.Dynamics;

/// <summary>Runs a model file that needs no web.</summary>
internal sealed class DynamicsKind : StudyKind<DynamicsSettings>
{
    public override string Name => "dynamics";

    public override int EngineVersion => 2;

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

        BoundModel Bind() => new(equations.Checked, DynamicsModel.FirstInputsOf(settings, equations));
        StartCheck.Require(settings, Bind, context);
        var (template, elements, columns, copies) =
            context.Once(equations.Checked, () => StatesOf(Bind, settings, context));
        var blur = equations.Checked.IsEventful ? Course.BlurOf(settings.Start, settings.Duration) : 0;
        var frame = new RunFrame(
            template.StateCount, template.PopulationCount, settings.Duration, settings.Opening(), blur);
        var model = new DynamicsModel(settings, equations, elements, columns, frame);
        if (!model.IsRandom)
        {
            NoteSameness(settings, equations.Name, context);
        }

        var outputs = context.Once(
            (equations.Checked, settings.Start, settings.Duration),
            () => new ModelOutputs(
                equations, [], columns.Declare(settings.Start, settings.Duration, model.IsRandom), context));
        return new DynamicsExperiment(
            model, new(model, copies), outputs, GroupDetail.Of(model, context), DynamicsSeries.Of(model, context));
    }

    private static (BoundModel, StateElement[], StateColumns, Lazy<CopySolver?>) StatesOf(
        Func<BoundModel> bind, DynamicsSettings settings, StudyContext context)
    {
        var bound = bind();
        StateElement[] elements = [.. new ModelSystem(bound, [], settings.ExtinctionThreshold).Elements()];
        void LeftOut(string state) => context.Note(
            $"The table of replicates has the total of {state} and not its members, as it has room for "
            + $"{Tracked.MostMembers} members of a state and {Tracked.MostMembersInAll} in all. An output can give "
            + "one member a column, and record.series has them all.");
        var tracked = Tracked.AllIn(bound.Model, elements, LeftOut);
        var sums = Array.ConvertAll(tracked, one => one.Places);
        return (bound, elements, new(tracked), new(() => CopySolver.For(bound, new(sums))));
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
