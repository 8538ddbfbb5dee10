using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Compiling;

/// <param name="arrays">The address of a list that holds each node's address, by its number.</param>
/// <param name="bytes">The length of the arrays of the loop's space. It is above 0.</param>
internal delegate void Loop(nint arrays, nint bytes);

/// <summary>
/// Compiles arithmetic on single numbers and on arrays of one space into one loop over vectors, with its terms
/// in registers.
/// </summary>
internal static class LoopEmitter<T>
    where T : unmanaged, ILanes<T>
{
    public static Loop Emit(Node[] nodes, IReadOnlySet<Node> stored)
    {
        // The unused first argument makes a closed delegate, which is quicker to call.
        var method = new DynamicMethod(
            "ModelLoop", null, [typeof(object), typeof(nint), typeof(nint)], typeof(Loop).Module, skipVisibility: true);
        var il = method.GetILGenerator();
        var offset = il.DeclareLocal(typeof(nint));
        var top = il.DefineLabel();
        Dictionary<Node, LocalBuilder> locals = [];

        // Single numbers are worked out or loaded once, before the loop.
        Array.ForEach(Array.FindAll(nodes, node => node.Space.IsWhole), Compute);
        var arrays = Array.FindAll(nodes, node => !node.Space.IsWhole);
        foreach (var number in arrays.SelectMany(node => node.Inputs).Where(input => input.Space.IsWhole).Distinct())
        {
            Load(number);
            il.Emit(OpCodes.Stloc, locals[number] = il.DeclareLocal(typeof(T)));
        }

        il.MarkLabel(top);
        Array.ForEach(arrays, Compute);
        il.Emit(OpCodes.Ldloc, offset);
        il.Emit(OpCodes.Ldc_I4, Unsafe.SizeOf<T>());
        il.Emit(OpCodes.Add);
        il.Emit(OpCodes.Stloc, offset);
        il.Emit(OpCodes.Ldloc, offset);
        il.Emit(OpCodes.Ldarg_2);
        il.Emit(OpCodes.Blt, top);
        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<Loop>(method);

        void Compute(Node node)
        {
            Array.ForEach(node.Inputs, Load);
            il.Emit(OpCodes.Call, typeof(LaneArithmetic<T>).GetMethod($"{node.Operation}")!);
            il.Emit(OpCodes.Stloc, locals[node] = il.DeclareLocal(typeof(T)));
            if (stored.Contains(node))
            {
                AddressOf(node);
                Load(node);
                il.Emit(OpCodes.Stobj, typeof(T));
            }
        }

        void Load(Node node)
        {
            if (locals.TryGetValue(node, out var local))
            {
                il.Emit(OpCodes.Ldloc, local);
            }
            else
            {
                AddressOf(node);
                il.Emit(OpCodes.Ldobj, typeof(T));
            }
        }

        // A single number fills one vector.
        void AddressOf(Node node)
        {
            il.Emit(OpCodes.Ldarg_1);
            il.Emit(OpCodes.Ldc_I4, node.Number * nint.Size);
            il.Emit(OpCodes.Add);
            il.Emit(OpCodes.Ldind_I);
            if (!node.Space.IsWhole)
            {
                il.Emit(OpCodes.Ldloc, offset);
                il.Emit(OpCodes.Add);
            }
        }
    }
}
