using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving.Lanes;
using EnsembleCluster.Numerics.Solving.Noise;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>A model file's rates without their white noise.</summary>
internal sealed unsafe class FileDrift<T> : IQuickDrift<T>
    where T : unmanaged, ILanes<T>
{
    // So often, the species that have become too rare to be felt are left out of the sums.
    private const int FindsBetweenReviews = 256;

    private readonly BoundRoutine<T> routine;
    private readonly BoundRoutine<T>.Part[] parts;
    private readonly T* joined;

    // Null unless the rates read one array of populations and nothing else, which can then be set in place.
    private readonly Workspace<T>.Step[]? direct;
    private int finds;

    public FileDrift(ModelSystem system, Arena arena)
    {
        var drift = system.Tables.Model.Noise!.Drift;
        routine = new(drift, system.Tables, Portable.Log(system.Threshold), arena);
        parts = [.. drift.Results.Zip(routine.States, (rate, state) =>
            new BoundRoutine<T>.Part(routine.Workspace[rate], state.Offset, state.Count))];
        joined = parts.Length == 1 ? parts[0].Array : arena.Take<T>((system.Start.Length / T.Count) + 1);
        var readsOneArray = parts is [{ Count: > 1 }] && system.Noise!.Layout.Reds.Length == 0
            && drift.Needed.All(node => node is not { Operation: Operation.State, State: > 0 });
        direct = readsOneArray && T.IsSingle ? routine.Workspace.Prepare(drift) : null;
        Point = direct is null ? arena.Take<T>((system.Start.Length / T.Count) + 1) : routine.States[0].Array;
    }

    public T* Point { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T* Find()
    {
        if (++finds % FindsBetweenReviews == 0)
        {
            routine.Workspace.SkipZeros();
        }

        if (direct is null)
        {
            return At(0, Point);
        }

        routine.Workspace.Run(direct);
        return joined;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T* At(double clock, T* state)
    {
        routine.Run(clock, state);
        for (var place = 0; parts.Length > 1 && place < parts.Length; place++)
        {
            parts[place].CopyTo(joined);
        }

        return joined;
    }
}
