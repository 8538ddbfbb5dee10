using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>A routine that starts from the integrator's state.</summary>
internal sealed unsafe class BoundRoutine<T>
    where T : unmanaged, ILanes<T>
{
    private readonly Workspace<T>.Step[] steps;
    private readonly T* time;
    private readonly Node[] forcings;
    private readonly ForcingCursor cursor;
    private readonly int logarithmicStates;
    private readonly T lowest;

    /// <param name="floor">The logarithm of the threshold.</param>
    public BoundRoutine(Routine routine, Tables tables, double floor, Arena arena)
    {
        Workspace = new(tables, arena);
        steps = Workspace.Prepare(routine);
        time = Workspace[tables.Model.Time];
        forcings = tables.Model.Forcings;
        cursor = new(tables.Forcing);

        // A trial step may go far below the threshold, where B would be 0 and a rate per head 0 / 0.
        lowest = Math.Max(floor - 30, -690);
        var offset = 0;
        States = new Part[tables.Model.States.Length];
        for (var place = 0; place < States.Length; place++)
        {
            var state = tables.Model.States[place];
            States[place] = new(Workspace[state], offset, tables.SizeOf(state));
            offset += tables.SizeOf(state);
            logarithmicStates += state.IsLogarithm ? 1 : 0;
        }
    }

    public Workspace<T> Workspace { get; }

    public Part[] States { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(double clock, T* state)
    {
        *time = clock;
        foreach (var node in forcings)
        {
            *Workspace[node] = cursor.ValueOf((Forced)node.Term!, clock);
        }

        for (var place = 0; place < States.Length; place++)
        {
            var part = States[place];
            if (place >= logarithmicStates)
            {
                part.CopyFrom(state);
            }
            else if (place == 0 && part.Count > 1)
            {
                // It begins on a vector, so it needs no copy. A single number does, to fill every lane.
                LoadLogarithms(state, part);
            }
            else
            {
                part.CopyFrom(state);
                LoadLogarithms(part.Array, part);
            }
        }

        Workspace.Run(steps);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LoadLogarithms(T* logarithms, Part part)
    {
        var least = lowest;
        for (T* next = part.Array, end = next + ((part.Count + T.Count - 1) / T.Count); next < end; next++)
        {
            var level = *logarithms++;
            var isLost = T.Above(Logarithm.Gone / 2, level);
            *next = T.Select(isLost, Logarithm.Absent, T.Select(T.Above(least, level), least, level));
        }
    }

    /// <summary>An array, and where its values stand among the integrator's slots.</summary>
    internal readonly struct Part(T* array, int offset, int count)
    {
        public T* Array => array;

        public int Offset => offset;

        public int Count => count;

        private static int Size => sizeof(T) / T.Count;

        public void CopyFrom(T* slots)
        {
            Buffer.MemoryCopy((byte*)slots + (offset * Size), array, count * Size, count * Size);
            if (count == 1)
            {
                *array = T.At(array, 0);
            }
        }

        public void CopyTo(T* slots) =>
            Buffer.MemoryCopy(array, (byte*)slots + (offset * Size), count * Size, count * Size);
    }
}
