using System.Reflection.Emit;

namespace EnsembleCluster.Equations.Copies;

/// <param name="bytes">How much of each row is in use. It is above 0.</param>
/// <returns>A bit for each lane that signals.</returns>
internal delegate ulong KernelCode(nint block, nint bytes);

/// <summary>Writes a kernel as one loop over the vectors of a row, with its terms in registers.</summary>
internal sealed class KernelEmitter
{
    // The runtime keeps no more than about a thousand variables in registers, so past this they are used again.
    private const int MostLocals = 900;

    private readonly ILGenerator il;
    private readonly VectorInstructions instructions;
    private readonly Dictionary<Formula, int> usesLeft;
    private readonly Dictionary<Formula, LocalBuilder> locals = [];
    private readonly Queue<LocalBuilder> spare = [];
    private int declared;

    private KernelEmitter(ILGenerator il, VectorInstructions instructions, Formula[] results)
    {
        this.il = il;
        this.instructions = instructions;
        usesLeft = UsesIn(results);
    }

    /// <summary>How often each formula is read, by another or as a result.</summary>
    public static Dictionary<Formula, int> UsesIn(Formula[] results) =>
        Formula.AndAllInputs(results).SelectMany(one => one.Inputs).Concat(results).CountBy(one => one).ToDictionary();

    public static KernelCode Emit(RowUpdate[] updates, Formula signal, VectorInstructions instructions)
    {
        // The unused first argument makes a closed delegate, which is quicker to call.
        Type[] arguments = [typeof(object), typeof(nint), typeof(nint)];
        var method = new DynamicMethod("CopyKernel", typeof(ulong), arguments, typeof(Kernel).Module, true)
        {
            InitLocals = false,
        };
        var emitter = new KernelEmitter(
            method.GetILGenerator(), instructions, [.. updates.Select(update => update.Value), signal]);
        emitter.EmitLoop(updates, signal);
        return method.CreateDelegate<KernelCode>(method);
    }

    private void EmitLoop(RowUpdate[] updates, Formula signal)
    {
        var (signals, lane) = (il.DeclareLocal(typeof(ulong)), il.DeclareLocal(typeof(int)));
        il.Emit(OpCodes.Ldc_I8, 0L);
        il.Emit(OpCodes.Stloc, signals);
        il.Emit(OpCodes.Ldc_I4_0);
        il.Emit(OpCodes.Stloc, lane);

        // The first argument walks along the block's first row, and the second marks where it stops.
        il.Emit(OpCodes.Ldarg_1);
        il.Emit(OpCodes.Ldarg_2);
        il.Emit(OpCodes.Add);
        il.Emit(OpCodes.Starg_S, (byte)2);
        var top = il.DefineLabel();
        il.MarkLabel(top);

        var waiting = StoreWhatNothingReads(updates);
        if (signal.Value is not 0)
        {
            Push(signal);
            instructions.EmitSigns(il);
            il.Emit(OpCodes.Ldloc, lane);
            il.Emit(OpCodes.Shl);
            il.Emit(OpCodes.Ldloc, signals);
            il.Emit(OpCodes.Or);
            il.Emit(OpCodes.Stloc, signals);
            il.Emit(OpCodes.Ldloc, lane);
            il.Emit(OpCodes.Ldc_I4, instructions.Lanes);
            il.Emit(OpCodes.Add);
            il.Emit(OpCodes.Stloc, lane);
        }

        foreach (var (row, local) in waiting)
        {
            Store(row, local);
        }

        il.Emit(OpCodes.Ldarg_1);
        il.Emit(OpCodes.Ldc_I4, instructions.VectorBytes);
        il.Emit(OpCodes.Add);
        il.Emit(OpCodes.Starg_S, (byte)1);
        il.Emit(OpCodes.Ldarg_1);
        il.Emit(OpCodes.Ldarg_2);
        il.Emit(OpCodes.Blt_Un, top);
        il.Emit(OpCodes.Ldloc, signals);
        il.Emit(OpCodes.Ret);
    }

    /// <summary>Works out every update, and gives those whose rows were still to be read.</summary>
    private List<(Row Row, LocalBuilder Value)> StoreWhatNothingReads(RowUpdate[] updates)
    {
        var readers = usesLeft.Keys.OfType<Row>().ToDictionary(row => row.Place);
        List<(Row, LocalBuilder)> waiting = [];
        foreach (var (row, value) in updates)
        {
            Push(value);
            var local = NewLocal();
            il.Emit(OpCodes.Stloc, local);
            if (readers.TryGetValue(row.Place, out var reader) && usesLeft[reader] > 0 && !locals.ContainsKey(reader))
            {
                waiting.Add((row, local));
                continue;
            }

            Store(row, local);
            spare.Enqueue(local);
        }

        return waiting;
    }

    private void Push(Formula formula)
    {
        var isLast = --usesLeft[formula] == 0;
        if (locals.TryGetValue(formula, out var local))
        {
            il.Emit(OpCodes.Ldloc, local);
            if (isLast)
            {
                spare.Enqueue(local);
            }

            return;
        }

        if (formula is Row row)
        {
            PushAddress(row);
            il.Emit(OpCodes.Ldobj, instructions.Vector);
        }
        else
        {
            instructions.Emit(il, formula, Push);
        }

        // A constant is read by the instruction that needs it, and takes no register.
        if (!isLast && formula.Kind is not (FormulaKind.Number or FormulaKind.Bits))
        {
            il.Emit(OpCodes.Stloc, locals[formula] = NewLocal());
            il.Emit(OpCodes.Ldloc, locals[formula]);
        }
    }

    private LocalBuilder NewLocal() =>
        ++declared > MostLocals && spare.TryDequeue(out var local) ? local : il.DeclareLocal(instructions.Vector);

    private void Store(Row row, LocalBuilder value)
    {
        PushAddress(row);
        il.Emit(OpCodes.Ldloc, value);
        il.Emit(OpCodes.Stobj, instructions.Vector);
    }

    private void PushAddress(Row row)
    {
        il.Emit(OpCodes.Ldarg_1);
        il.Emit(OpCodes.Ldc_I4, row.Place * Block.RowBytes);
        il.Emit(OpCodes.Add);
    }
}
