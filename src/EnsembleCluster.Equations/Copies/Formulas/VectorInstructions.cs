using System.Collections.Concurrent;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static EnsembleCluster.Equations.Copies.FormulaKind;

namespace EnsembleCluster.Equations.Copies;

/// <summary>
/// The runtime's own operations for one type of vector. They are called directly, since a long method would run out of
/// its allowance for inlining wrappers.
/// </summary>
internal sealed class VectorInstructions
{
    private static readonly ConcurrentDictionary<(Type, string), MethodInfo> Found = [];

    private readonly Type functions, real, whole;

    /// <param name="vectorBytes">Null for the widest that the processor has.</param>
    public VectorInstructions(bool isSingle, int? vectorBytes)
    {
        IsSingle = isSingle;
        VectorBytes = vectorBytes ?? (Vector512.IsHardwareAccelerated ? 64 : Vector256.IsHardwareAccelerated ? 32 : 16);
        (real, whole) = isSingle ? (typeof(float), typeof(int)) : (typeof(double), typeof(long));
        (functions, var open) = VectorBytes switch
        {
            64 => (typeof(Vector512), typeof(Vector512<>)),
            32 => (typeof(Vector256), typeof(Vector256<>)),
            _ => (typeof(Vector128), typeof(Vector128<>)),
        };
        Vector = open.MakeGenericType(real);
        WholeVector = open.MakeGenericType(whole);
    }

    public bool IsSingle { get; }

    public int VectorBytes { get; }

    public int Lanes => VectorBytes / (IsSingle ? sizeof(float) : sizeof(double));

    public Type Vector { get; }

    private Type WholeVector { get; }

    /// <param name="push">Leaves an input on the stack.</param>
    public void Emit(ILGenerator il, Formula formula, Action<Formula> push)
    {
        if (formula.Kind is Number or Bits)
        {
            EmitConstant(il, formula);
            return;
        }

        // With this instruction a mask that is read twice stays in a register for masks.
        if (formula.Kind is Select && VectorBytes == 64 && Avx512F.IsSupported)
        {
            Array.ForEach([formula.Inputs[2], formula.Inputs[1], formula.Inputs[0]], push);
            il.Emit(OpCodes.Call, typeof(Avx512F).GetMethod(nameof(Avx512F.BlendVariable), [Vector, Vector, Vector])!);
            return;
        }

        var isWhole = formula.Kind is AddBits or SubtractBits or MultiplyBits or ShiftLeft or ShiftRight;
        foreach (var input in formula.Inputs)
        {
            push(input);
            if (isWhole)
            {
                il.Emit(OpCodes.Call, Conversion(real, whole));
            }
        }

        if (formula.Kind is ShiftLeft or ShiftRight)
        {
            il.Emit(OpCodes.Ldc_I4, (int)formula.Payload);
        }

        il.Emit(OpCodes.Call, Method(isWhole ? WholeVector : Vector, NameOf(formula.Kind), formula.Inputs.Length));
        if (isWhole)
        {
            il.Emit(OpCodes.Call, Conversion(whole, real));
        }
    }

    /// <summary>Turns the mask on the stack into a number with a bit for each lane.</summary>
    public void EmitSigns(ILGenerator il)
    {
        il.Emit(OpCodes.Call, Method(Vector, nameof(Vector512.ExtractMostSignificantBits), 1));
        il.Emit(OpCodes.Conv_U8);
    }

    private static string NameOf(FormulaKind kind) => kind switch
    {
        Add or AddBits => "op_Addition",
        Subtract or SubtractBits => "op_Subtraction",
        Multiply or MultiplyBits or RoundedProduct => "op_Multiply",
        Divide => "op_Division",
        Negate => "op_UnaryNegation",
        And => "op_BitwiseAnd",
        Or => "op_BitwiseOr",
        Xor => "op_ExclusiveOr",
        ShiftLeft => "op_LeftShift",
        ShiftRight => "op_UnsignedRightShift",
        MultiplyAdd => nameof(Vector512.FusedMultiplyAdd),
        QuickMin => nameof(Vector512.MinNative),
        QuickMax => nameof(Vector512.MaxNative),
        Less => nameof(Vector512.LessThan),
        LessOrEqual => nameof(Vector512.LessThanOrEqual),
        Equal => nameof(Vector512.Equals),
        Select => nameof(Vector512.ConditionalSelect),
        _ => $"{kind}",
    };

    private void EmitConstant(ILGenerator il, Formula constant)
    {
        if (IsSingle)
        {
            var bits = constant.Value is { } value ? BitConverter.SingleToInt32Bits((float)value) : constant.Payload;
            il.Emit(OpCodes.Ldc_I4, (int)bits);
        }
        else
        {
            il.Emit(OpCodes.Ldc_I8, constant.Payload);
        }

        il.Emit(OpCodes.Call, Found.GetOrAdd((Vector, "Create"), _ => functions.GetMethod("Create", 0, [whole])!));
        il.Emit(OpCodes.Call, Conversion(whole, real));
    }

    private MethodInfo Conversion(Type from, Type to) => Found.GetOrAdd(
        (Vector, $"As{to.Name}"), _ => functions.GetMethod(nameof(Vector512.As))!.MakeGenericMethod(from, to));

    private MethodInfo Method(Type vector, string name, int vectors) => Found.GetOrAdd((vector, name), _ =>
    {
        Type[] shift = name.EndsWith("Shift", StringComparison.Ordinal) ? [typeof(int)] : [];
        Type[] arguments = [.. Enumerable.Repeat(vector, vectors), .. shift];
        return (name.StartsWith("op_", StringComparison.Ordinal) ? vector : functions)
            .GetMember(name, BindingFlags.Public | BindingFlags.Static)
            .Cast<MethodInfo>()
            .Select(one => one.IsGenericMethod ? one.MakeGenericMethod(vector.GenericTypeArguments) : one)
            .First(one => one.GetParameters().Select(parameter => parameter.ParameterType).SequenceEqual(arguments));
    });
}
