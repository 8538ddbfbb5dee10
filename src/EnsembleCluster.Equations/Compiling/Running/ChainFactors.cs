using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// Copies of the derivatives in a <see cref="Chain"/> that are safe to multiply. One that is not finite is at a lost
/// species or an unused element, where it would spoil the rest, so its copy is 0.
/// </summary>
internal sealed unsafe class ChainFactors<T>(Model<T> model, BoundRoutine<T> rates, Arena arena)
    where T : unmanaged, ILanes<T>
{
    private readonly List<Copy> varying = [];
    private readonly List<Rows> rows = [];

    /// <summary>An array of so many of a node's values. A single number is repeated.</summary>
    public T* Of(Node node, int count)
    {
        var copy = CopyOf(node, count, arena.Take<T>((count / T.Count) + 1));
        if (node.Varies)
        {
            varying.Add(copy);
        }
        else
        {
            copy.Make();
        }

        return copy.Target;
    }

    /// <summary>A node's values in the slots of a state, with 0 in other slots and in lost ones.</summary>
    public T* InRowsOf(int state, Node node)
    {
        var part = rates.States[state];
        var values = arena.Take<T>(model.Height + 1);
        var isOwn = arena.Take<T>(model.Height);
        for (var slot = part.Offset; slot < part.Offset + part.Count; slot++)
        {
            T.Write(isOwn, slot, 1);
        }

        varying.Add(CopyOf(node, part.Count, (T*)((byte*)values + (part.Offset * sizeof(T) / T.Count))));
        rows.Add(new(values, isOwn, part.Offset < model.Logarithms ? model.Living : isOwn));
        return values;
    }

    /// <summary>Follows each run of the routine for the derivatives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Refresh()
    {
        foreach (ref readonly var copy in CollectionsMarshal.AsSpan(varying))
        {
            copy.Make();
        }

        foreach (ref readonly var one in CollectionsMarshal.AsSpan(rows))
        {
            one.Mask(model.Height);
        }
    }

    private Copy CopyOf(Node node, int count, T* target) =>
        new(rates.Workspace[node], node.Space.IsWhole ? 0 : 1, target, (count + T.Count - 1) / T.Count);

    private readonly struct Copy(T* source, nint stride, T* target, nint height)
    {
        public T* Target => target;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Make()
        {
            T wild = T.IsSingle ? 1e25 : 1e200;
            for (nint v = 0; v < height; v++)
            {
                var value = source[v * stride];
                target[v] = value & T.Above(wild, T.Abs(value));
            }
        }
    }

    private readonly struct Rows(T* values, T* isOwn, T* isLiving)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Mask(nint height)
        {
            for (nint v = 0; v < height; v++)
            {
                values[v] &= T.Above(isOwn[v] * isLiving[v], 0);
            }
        }
    }
}
