using System.Reflection.Emit;

namespace EnsembleCluster.Equations.Copies;

/// <param name="bytes">How much of each row is in use. It is above 0.</param>
/// <returns>A bit for each lane that signals.</returns>
internal delegate ulong KernelCode(nint block, nint bytes);

/// <summary>Writes each pass of a kernel as a loop over the vectors of a row, with its terms in registers.</summary>
internal sealed class KernelEmitter
{
    // The runtime keeps no more than about a thousand variables in registers, so past this they are used again.
    private const int MostLocals = 900;

    // It stops optimising a method that is much longer than this many operations.
    private const int LongestMethod = 1_500;

    private readonly ILGenerator il;
    private readonly VectorInstructions instructions;
    private readonly LocalBuilder signals;
    private readonly Dictionary<Formula, LocalBuilder> locals = [];
    private readonly Queue<LocalBuilder> spare = [];
    private Dictionary<Formula, int> usesLeft = [];
    private LocalBuilder? vector;
    private int declared;

    private KernelEmitter(ILGenerator il, VectorInstructions instructions)
    {
        this.il = il;
        this.instructions = instructions;
        signals = il.DeclareLocal(typeof(ulong));
    }

    public static KernelCode Emit(KernelPass[] passes, VectorInstructions instructions)
    {
        var length = 0;
        var fitting = passes.TakeWhile(pass => (length += Formula.AndAllInputs(pass.Results).Count) <= LongestMethod);
        var count = Math.Max(1, fitting.Count());
        var code = EmitMethod(passes[..count], instructions);

        // A delegate that joins several gives what the last one returns.
        return count == passes.Length ? code : code + Emit(passes[count..], instructions);
    }

    private static KernelCode EmitMethod(KernelPass[] passes, VectorInstructions instructions)
    {
        // The unused first argument makes a closed delegate, which is quicker to call.
        Type[] arguments = [typeof(object), typeof(nint), typeof(nint)];
        var method = new DynamicMethod("CopyKernel", typeof(ulong), arguments, typeof(Kernel).Module, true)
        {
            InitLocals = false,
        };
        new KernelEmitter(method.GetILGenerator(), instructions).EmitBody(passes);
        return method.CreateDelegate<KernelCode>(method);
    }

    private void EmitBody(KernelPass[] passes)
    {
        il.Emit(OpCodes.Ldc_I8, 0L);
        il.Emit(OpCodes.Stloc, signals);

        // The second argument becomes the address at which each loop stops.
        il.Emit(OpCodes.Ldarg_1);
        il.Emit(OpCodes.Ldarg_2);
        il.Emit(OpCodes.Add);
        il.Emit(OpCodes.Starg_S, (byte)2);
        Array.ForEach(passes, EmitLoop);
        il.Emit(OpCodes.Ldloc, signals);
        il.Emit(OpCodes.Ret);
    }

    private void EmitLoop(KernelPass pass)
    {
        usesLeft = Formula.UsesIn(pass.Results);
        locals.Clear();
        vector = il.DeclareLocal(typeof(nint));
        il.Emit(OpCodes.Ldarg_1);
        il.Emit(OpCodes.Stloc, vector);
        var top = il.DefineLabel();
        il.MarkLabel(top);

        var waiting = StoreWhatNothingReads(pass.Updates);
        if (pass.Signal.Value is not 0)
        {
            EmitSignal(pass.Signal);
        }

        foreach (var (row, local) in waiting)
        {
            Store(row, local);
        }

        il.Emit(OpCodes.Ldloc, vector);
        il.Emit(OpCodes.Ldc_I4, instructions.VectorBytes);
        il.Emit(OpCodes.Add);
        il.Emit(OpCodes.Stloc, vector);
        il.Emit(OpCodes.Ldloc, vector);
        il.Emit(OpCodes.Ldarg_2);
        il.Emit(OpCodes.Blt_Un, top);
    }

    private void EmitSignal(Formula signal)
    {
        Push(signal);
        instructions.EmitSigns(il);

        // The number of this vector's first lane.
        il.Emit(OpCodes.Ldloc, vector!);
        il.Emit(OpCodes.Ldarg_1);
        il.Emit(OpCodes.Sub);
        il.Emit(OpCodes.Conv_I4);
        il.Emit(OpCodes.Ldc_I4, instructions.VectorBytes / instructions.Lanes);
        il.Emit(OpCodes.Div_Un);

        il.Emit(OpCodes.Shl);
        il.Emit(OpCodes.Ldloc, signals);
        il.Emit(OpCodes.Or);
        il.Emit(OpCodes.Stloc, signals);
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
            // The addend is worked out first, into a local. Otherwise a long sum of products would load all their
            // factors before it added any, and run out of registers.
            if (formula is { Kind: FormulaKind.MultiplyAdd, Inputs: [_, _, { Kind: FormulaKind.MultiplyAdd } addend] })
            {
                usesLeft[addend]++;
                Push(addend);
                il.Emit(OpCodes.Pop);
            }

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
        il.Emit(OpCodes.Ldloc, vector!);
        il.Emit(OpCodes.Ldc_I4, row.Place * Block.RowBytes);
        il.Emit(OpCodes.Add);
    }
}
