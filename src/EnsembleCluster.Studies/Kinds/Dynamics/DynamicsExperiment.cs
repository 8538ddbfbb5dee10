using EnsembleCluster.Engine.Checking;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Recording;
using EnsembleCluster.Equations.Copies;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Studies.Checking;
using EnsembleCluster.Studies.Kinds.Dynamics.Observing;
using EnsembleCluster.Studies.Models;
using EnsembleCluster.Studies.Recording;

namespace EnsembleCluster.Studies.Kinds.Dynamics;

/// <summary>A replicate is one run. It stores its <see cref="StateColumns"/>, its picture and its outputs.</summary>
internal sealed class DynamicsExperiment(
    DynamicsModel model, DynamicsSolver solver, ModelOutputs outputs, GroupDetail detail, DynamicsSeries? series)
    : Experiment<DynamicsTally, DynamicsSummary>, IRecording
{
    private const int MostInHeadline = 6;
    private const int MostLossesInHeadline = 3;

    // So many that lanes seldom stand idle while the last of a batch end.
    private const int RunsTogether = 1_024;

    public DynamicsModel Model => model;

    public DynamicsSolver Solver => solver;

    public ModelOutputs Outputs => outputs;

    public override long ReplicatesPerRound => model.Settings.ReplicatesFor(model.IsRandom);

    public override bool IsRandom => model.IsRandom;

    public override int ReplicatesTogether => RunsTogether;

    public override SecondSolver? SecondSolver => model.IsExact ? null : field ??= new DynamicsCheck(this);

    public IReadOnlyList<DeclaredTable> Tables { get; } = series is null ? [] : [series.Table];

    private GroupDetail Detail => detail;

    public override double[] Compute(Position position, CancellationToken cancellation) =>
        Record(position, Recorder.None, cancellation);

    public override void ComputeTogether(
        ReadOnlySpan<GroupedRun> runs, Span<double[]?> values, CancellationToken cancellation) =>
        DynamicsBatch.Compute(runs, values, cancellation);

    /// <summary>Another solve, which has no picture.</summary>
    public double[] Solve(long run, Attempt attempt, CancellationToken cancellation) =>
        ValuesOf(solver.SolveAlone(run, attempt, [], cancellation), RunPicture.None);

    public double[] Record(Position position, Recorder recorder, CancellationToken cancellation)
    {
        var run = position.Index;
        var (end, watch) = solver.Solve(run, () => Watch(run, recorder, cancellation), cancellation);
        return Finish(watch, end);
    }

    public RunWatch Watch(long run, Recorder recorder, CancellationToken cancellation) => new(
        new(model, run, detail.KeepsCourses),
        recorder.Wants(SeriesTable.Name) ? series!.Watch(model.CourseOf(run, default), recorder, cancellation) : null);

    /// <summary>Records a run that has ended, and gives what it stores.</summary>
    public double[] Finish(RunWatch watch, CopyEnd end)
    {
        watch.Series?.AddRows();
        return ValuesOf(end, watch.Maker.Finish(end.Values));
    }

    /// <summary>What a replicate stores.</summary>
    public double[] ValuesOf(CopyEnd end, RunPicture picture)
    {
        var (columns, drawn) = (model.Columns.Length, picture.Numbers);
        var values = new double[columns + drawn.Length + end.Outputs.Length];
        model.Columns.WriteTo(values, end);
        drawn.CopyTo(values, columns);
        end.Outputs.CopyTo(values, columns + drawn.Length);
        return values;
    }

    public override object Replay(Position position, CancellationToken cancellation) =>
        DynamicsReplay.Of(this, position.Index, cancellation);

    public override Trajectory Trace(Position position, CancellationToken cancellation) =>
        DynamicsReplay.TrajectoryOf(this, position.Index, cancellation);

    public override string? WhyNotPooledWith(Experiment other)
    {
        var theirs = (DynamicsExperiment)other;
        var (one, another) = (model.Settings, theirs.Model.Settings);
        var isAlike = model.Columns == theirs.Model.Columns
            || model.Columns.All.Select(Kind).SequenceEqual(theirs.Model.Columns.All.Select(Kind));
        return !isAlike ? "their models have different states"
            : (one.Start, one.Duration) != (another.Start, another.Duration) ? "their runs cover different times"
            : outputs.WhyNotPooledWith(theirs.Outputs);

        static (string, bool) Kind(Tracked tracked) => (tracked.Name, tracked.IsPopulation);
    }

    public override string? WhyNotTakenFrom(Experiment earlier, bool isFailure) =>
        detail.KeepsCourses && !((DynamicsExperiment)earlier).Detail.KeepsCourses
            ? "its sweep was too large to keep the courses that this report draws"
            : null;

    /// <summary>The outputs lead, since they are what the model's author chose to look at.</summary>
    protected override DeclaredResults Declare() =>
        outputs.Results with { Responses = [.. outputs.Results.Responses.OrderBy(response => !response.IsOutput)] };

    protected override DynamicsTally StartTally() => new(model.Columns.Drawn.Length);

    protected override void Fold(DynamicsTally tally, Position position, double[] values) =>
        tally.Add(model, detail, position, values);

    protected override DynamicsSummary Summarise(DynamicsTally tally, Means means) => tally.Summarise(model, means);

    protected override Headline Headline(DynamicsSummary summary)
    {
        var names = outputs.Names.Concat(summary.States.Select(state => $"{state.Name}.mean")).Take(MostInHeadline);
        var losses =
            from state in summary.States
            where state.Extinction?.HasLosses() is true
            let curve = state.Extinction!
            select summary.Random || curve.Share[^1] < 1
                ? $"{state.Name} lost in {100 * curve.Share[^1]:g3}% of runs"
                : $"{state.Name} lost at t = {curve.MedianTime:g6}";
        return new(
            "Means over the closing window",
            [.. names.Select(name => summary.Means[name].Labelled(name))],
            string.Join("; ", losses.Take(MostLossesInHeadline)));
    }

    /// <summary>The observers of one run: those of its picture, and that of its series if it records one.</summary>
    public readonly record struct RunWatch(PictureMaker Maker, (IObserver Observer, Action AddRows)? Series)
        : IRunWatcher
    {
        public IObserver[] Observers => Series is null ? Maker.Observers : [.. Maker.Observers, Series.Value.Observer];
    }
}
