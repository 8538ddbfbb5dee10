using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>A model file for a course of some duration.</summary>
internal sealed class FileProblem(ModelSystem system, double duration) : Problem
{
    public override int Logarithms { get; } = system.Tables.Logarithms;

    public override int Amounts => system.PopulationCount;

    public override double Threshold => system.Threshold;

    public override bool IsEventful { get; } = system.Model.IsEventful;

    public override bool IsDriven => IsEventful || system.Tables.Model.InRates.IsDriven;

    public override bool MayOutgrowSinglePrecision => true;

    public override bool LandsOnLosses => true;

    public override bool MayHavePoles => true;

    public override bool IsQuickWhenRestless(double[] start) => Saturation.DrivesCycles(system, start, duration);

    public override bool FitsSinglePrecision(double[] start) =>
        !IsEventful && SinglePrecision.Fits(system.Tables, start, duration, Threshold);

    public override double NextCorner(double clock) => system.Tables.Forcing.NextCorner(clock);

    public override IFlow FlowOf(Course course) => NoisyFileModel.FlowOf(system, course)
        ?? (system.Model.HasRates ? SmoothFlow.Instance : new StillFlow(system, course));

    public override IEvents? EventsOf(Course course) =>
        system.Model.Events.Count > 0 ? new EventRun(system, course) : null;

    public override Model<T> Lay<T>(Moment from, double tolerance, Arena arena) =>
        new FileModel<T>(system, from, duration, tolerance, arena);

    public override string Diagnose(Moment moment) => system.Diagnose(moment);
}
