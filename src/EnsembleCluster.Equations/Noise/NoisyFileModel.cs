using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Numerics.Solving.Lanes;
using EnsembleCluster.Numerics.Solving.Noise;

namespace EnsembleCluster.Equations.Compiling;

internal static class NoisyFileModel
{
    // On fewer populations floats save nothing.
    private const int FewestInFloats = 13;
    private const double Moderate = 1e6;

    /// <summary>Null if no noise acts, as where a sweep sets its strength to 0.</summary>
    public static IFlow? FlowOf(ModelSystem system, Course course) =>
        system.Noise is not { Layout.IsSilent: false } ? null
        : Vector512.IsHardwareAccelerated ? FlowOf<WideLanes<double>, WideLanes<float>>(system, course)
        : FlowOf<PortableLanes<double>, PortableLanes<float>>(system, course);

    public static NoisyFlow<T, TSingle> FlowOf<T, TSingle>(ModelSystem system, Course course)
        where T : unmanaged, ILanes<T>
        where TSingle : unmanaged, ILanes<TSingle>
    {
        var model = new NoisyFileModel<T>(system, course.Duration);
        var inFloats = NoisePace.FinenessOf(course) == 1 && FitsFloats(system);
        return new(course, model, inFloats ? model.DriftIn<TSingle>() : null);
    }

    /// <summary>
    /// Whether the loads are steady, and the drift is smooth, of populations alone, and moderate as they all go to 0,
    /// since a float treats a very rare one as absent.
    /// </summary>
    public static bool FitsFloats(ModelSystem system)
    {
        var (tables, drift) = (system.Tables, system.Tables.Model.Noise!.Drift);
        if (tables.Logarithms < Math.Max(FewestInFloats, system.Noise!.Layout.Variables)
            || !system.Tables.Model.Noise.HasSteadyLoads
            || drift.Needed.Any(node => node.DependsOnTime || (node.Varies && !IsMild(node))))
        {
            return false;
        }

        var values = tables.Evaluate(drift.Needed, 0, level: -700, new double[system.Start.Length]);
        bool IsInRange(Node node) => Array.TrueForAll(
            values[node.Number],
            value => !double.IsFinite(value)
                || (Math.Abs(value) <= Moderate && (node.Varies || value == 0 || Math.Abs(value) > 1e-20)));
        return drift.Needed.All(IsInRange) && drift.Results.All(rate => values[rate.Number].All(double.IsFinite));
    }

    private static bool IsMild(Node node) =>
        !node.IsDiscrete && node.Operation is not (Operation.Log or Operation.Sqrt or Operation.Power);
}

/// <summary>A compiled model file as the solver for noise sees it.</summary>
/// <typeparam name="T">Lanes of doubles.</typeparam>
internal sealed unsafe class NoisyFileModel<T> : INoisyModel
    where T : unmanaged, ILanes<T>
{
    private readonly Arena arena = new();
    private readonly ModelSystem system;
    private readonly FileLoads<T> fileLoads;
    private readonly TimeWatch? watch;
    private readonly double* point, speeds;
    private readonly bool[] isProportional;
    private readonly double floor;
    private FileDrift<T>? fileDrift;
    private FileOutputs? fileOutputs;

    public NoisyFileModel(ModelSystem system, double duration)
    {
        var (tables, plan, slots) = (system.Tables, system.Noise!, system.Start.Length);
        this.system = system;
        Layout = plan.Layout;
        HasSteadyLoads = tables.Model.Noise!.HasSteadyLoads;
        floor = Portable.Log(system.Threshold);
        fileLoads = new(tables, plan, slots, floor, arena);
        watch = Safeguards.Has(Safeguard.Watch) ? TimeWatch.Of(tables, duration) : null;
        point = NoisePoint.Vectors(slots, arena);
        speeds = NoisePoint.Vectors(slots, arena);
        isProportional =
        [
            .. tables.Model.States.SelectMany((state, place) =>
                Enumerable.Repeat(tables.Model.Proportional[place], tables.SizeOf(state))),
        ];
    }

    public NoiseLayout Layout { get; }

    public bool HasSteadyLoads { get; }

    public void Dispose() => arena.Dispose();

    public void Hold(double clock, ReadOnlySpan<double> state) => fileLoads.Hold(clock, state);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Drift(double clock, double* state, double* drift)
    {
        var rates = (fileDrift ??= DriftIn<T>()).At(clock, (T*)state);
        for (double* at = drift, end = drift + Layout.Variables; at < end; at += T.Count)
        {
            *(T*)at = *rates++;
        }
    }

    /// <summary>It lasts as long as this does.</summary>
    public FileDrift<TLanes> DriftIn<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes> => new(system, arena);

    public void Loads(double clock, ReadOnlySpan<double> state, double step, Span<double> loads, Span<double> excess) =>
        fileLoads.Find(clock, state, step, loads, excess);

    public void Outputs(double clock, ReadOnlySpan<double> state, Span<double> outputs) =>
        (fileOutputs ??= new(system.Tables, state.Length, floor, arena)).Find(clock, InLanes(state), null, outputs);

    public Sighting Foresee(double clock, ReadOnlySpan<double> state, double length)
    {
        if (watch is { HasClocks: true })
        {
            Drift(clock, (double*)InLanes(state), speeds);
        }

        return watch?.Foresee(clock, state, new(speeds, Layout.Variables), length) ?? Sighting.Clear;
    }

    public bool IsProportional(int variable) => isProportional[variable];

    public string NameOf(int variable) => system.NameOf(variable);

    private T* InLanes(ReadOnlySpan<double> state)
    {
        state.CopyTo(new(point, state.Length));
        return (T*)point;
    }
}
