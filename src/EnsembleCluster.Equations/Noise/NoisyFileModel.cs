using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Numerics.Solving.Lanes;
using EnsembleCluster.Numerics.Solving.Noise;

namespace EnsembleCluster.Equations.Compiling;

internal static class NoisyFileModel
{
    /// <summary>Null if no noise acts, as where a sweep sets its strength to 0.</summary>
    public static IFlow? FlowOf(ModelSystem system, Course course) => system.Noise is { Layout.IsSilent: false } plan
        ? new NoisyFlow(
            course,
            Vector512.IsHardwareAccelerated
                ? new NoisyFileModel<WideLanes<double>>(system, plan, course.Duration)
                : new NoisyFileModel<PortableLanes<double>>(system, plan, course.Duration))
        : null;
}

/// <summary>A compiled model file as the solver for noise sees it.</summary>
/// <typeparam name="T">Lanes of doubles.</typeparam>
internal sealed unsafe class NoisyFileModel<T> : INoisyModel
    where T : unmanaged, ILanes<T>
{
    private readonly Arena arena = new();
    private readonly ModelSystem system;
    private readonly BoundRoutine<T> rates;
    private readonly BoundRoutine<T>.Part[] drifts;
    private readonly FileLoads<T> fileLoads;
    private readonly TimeWatch? watch;
    private readonly T* point;
    private readonly double[] speeds;
    private readonly bool[] isProportional;
    private readonly double floor;
    private FileOutputs? fileOutputs;

    public NoisyFileModel(ModelSystem system, NoisePlan plan, double duration)
    {
        var tables = system.Tables;
        var noise = tables.Model.Noise!;
        this.system = system;
        Layout = plan.Layout;
        HasSteadyLoads = noise.HasSteadyLoads;
        floor = Portable.Log(system.Threshold);
        rates = new(noise.Drift, tables, floor, arena);
        drifts = [.. noise.Drift.Results.Zip(rates.States, (rate, state) =>
            new BoundRoutine<T>.Part(rates.Workspace[rate], state.Offset, state.Count))];
        fileLoads = new(tables, plan, system.Start.Length, floor, arena);
        watch = Safeguards.Has(Safeguard.Watch) ? TimeWatch.Of(tables, duration) : null;
        point = arena.Take<T>(Model<T>.HeightFor(system.Start.Length));
        speeds = new double[Layout.Variables];
        isProportional =
            [.. drifts.SelectMany((part, state) => Enumerable.Repeat(tables.Model.Proportional[state], part.Count))];
    }

    public NoiseLayout Layout { get; }

    public bool HasSteadyLoads { get; }

    public void Dispose() => arena.Dispose();

    public void Hold(double clock, ReadOnlySpan<double> state) => fileLoads.Hold(clock, state);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Drift(double clock, ReadOnlySpan<double> state, Span<double> drift)
    {
        rates.Run(clock, InLanes(state));
        foreach (var part in drifts)
        {
            new Span<double>(part.Array, part.Count).CopyTo(drift[part.Offset..]);
        }
    }

    public void Loads(double clock, ReadOnlySpan<double> state, double step, Span<double> loads, Span<double> excess) =>
        fileLoads.Find(clock, state, step, loads, excess);

    public void Outputs(double clock, ReadOnlySpan<double> state, Span<double> outputs) =>
        (fileOutputs ??= new(system.Tables, state.Length, floor, arena)).Find(clock, InLanes(state), null, outputs);

    public Sighting Foresee(double clock, ReadOnlySpan<double> state, double length)
    {
        if (watch is { HasClocks: true })
        {
            Drift(clock, state, speeds);
        }

        return watch?.Foresee(clock, state, speeds, length) ?? Sighting.Clear;
    }

    public bool IsProportional(int variable) => isProportional[variable];

    public string NameOf(int variable) => system.NameOf(variable);

    private T* InLanes(ReadOnlySpan<double> state)
    {
        state.CopyTo(new(point, state.Length));
        return point;
    }
}
