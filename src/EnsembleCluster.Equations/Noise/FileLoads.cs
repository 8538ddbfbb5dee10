using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Numerics.Solving.Lanes;
using EnsembleCluster.Numerics.Solving.Noise;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>Finds the factor of each white noise in each rate, by setting one group at a time to 1.</summary>
internal sealed unsafe class FileLoads<T>
    where T : unmanaged, ILanes<T>
{
    // The share of its scale by which a variable is moved to find a slope.
    private const double Nudge = 1e-7;

    private readonly NoiseGroup[] groups;
    private readonly NoiseLoad[] places;
    private readonly BoundRoutine<T> routine;
    private readonly Workspace<T>.Step[] switches;
    private readonly BoundRoutine<T>.Part[] results;
    private readonly double* point, kicks;
    private readonly int slots, logarithms;

    // For each white noise, how fast it moves the variable that it moves fastest, beside that variable's scale.
    private readonly double[] speeds;

    public FileLoads(Tables tables, NoisePlan plan, int slots, double floor, Arena arena)
    {
        var noise = tables.Model.Noise!;
        this.slots = slots;
        logarithms = tables.Logarithms;
        (groups, places) = (plan.Groups, plan.Layout.Loads);
        routine = new(noise.Kicks, tables, floor, arena);
        switches = routine.Workspace.Prepare(noise.Switches);
        results = [.. noise.NoisyStates.Zip(noise.Kicks.Results, (state, kick) => new BoundRoutine<T>.Part(
            routine.Workspace[kick], routine.States[state].Offset, routine.States[state].Count))];
        point = (double*)arena.Take<T>(Model<T>.HeightFor(slots));
        kicks = (double*)arena.Take<T>(Model<T>.HeightFor(slots));
        speeds = new double[plan.Layout.Whites.Length];
    }

    /// <inheritdoc cref="INoisyModel.Hold"/>
    public void Hold(double clock, ReadOnlySpan<double> state)
    {
        if (switches.Length > 0)
        {
            state.CopyTo(new(point, slots));
            routine.Run(clock, (T*)point);
            routine.Workspace.Run(switches);
        }
    }

    /// <inheritdoc cref="INoisyModel.Loads"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(double clock, ReadOnlySpan<double> state, double step, Span<double> loads, Span<double> excess)
    {
        excess.Clear();
        foreach (var group in groups)
        {
            // A step runs past a switch with the old levels, where a branch such as sqrt(N) may have no value.
            if (!TryRead(group, clock, state, loads) && switches.Length > 0)
            {
                Hold(clock, state);
                TryRead(group, clock, state, loads);
            }

            if (group.FeedsBack)
            {
                Correct(group, clock, state, step, loads, excess);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryRead(NoiseGroup group, double clock, ReadOnlySpan<double> state, Span<double> loads)
    {
        state.CopyTo(new(point, slots));
        foreach (var slot in group.Slots)
        {
            point[slot] = 1;
        }

        Run(clock);
        var areNumbers = true;
        foreach (var load in group.Loads)
        {
            var variable = places[load].Variable;
            var isLost = variable < logarithms && state[variable] == Logarithm.Gone;
            loads[load] = isLost && !double.IsFinite(kicks[variable]) ? 0 : kicks[variable];
            areNumbers &= !double.IsNaN(loads[load]);
        }

        return areNumbers;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Correct(
        NoiseGroup group,
        double clock,
        ReadOnlySpan<double> state,
        double step,
        ReadOnlySpan<double> loads,
        Span<double> excess)
    {
        foreach (var load in group.Loads)
        {
            speeds[places[load].White] = double.Epsilon;
        }

        foreach (var load in group.Loads)
        {
            var (variable, white) = places[load];
            var size = Math.Abs(loads[load]);
            var scale = variable < logarithms ? 1 : Math.Abs(state[variable]) + (size * Math.Sqrt(step));
            speeds[white] = double.MaxNumber(speeds[white], size / scale);
        }

        foreach (var load in group.Loads)
        {
            var (variable, white) = places[load];
            point[variable] += Nudge * (loads[load] / speeds[white]);
        }

        Run(clock);
        foreach (var load in group.Loads)
        {
            var (variable, white) = places[load];
            excess[variable] += (kicks[variable] - loads[load]) * speeds[white] / (2 * Nudge);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Run(double clock)
    {
        routine.Run(clock, (T*)point);
        foreach (var result in results)
        {
            result.CopyTo((T*)kicks);
        }
    }
}
