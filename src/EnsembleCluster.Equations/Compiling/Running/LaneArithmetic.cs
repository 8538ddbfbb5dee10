using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>Each <see cref="Operation"/> of the compiled loops, on vectors and under its own name.</summary>
internal static class LaneArithmetic<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Add(T left, T right) => left + right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Subtract(T left, T right) => left - right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Multiply(T left, T right) => left * right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Reciprocal(T value) => 1 / value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Negate(T value) => -value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Abs(T value) => T.Abs(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Min(T left, T right) => T.Lesser(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Max(T left, T right) => T.Greater(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Less(T left, T right) => T.Above(right, left) & 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T LessOrEqual(T left, T right) => T.Select(T.Same(left, right), 1, Less(left, right));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Equal(T left, T right) => T.Same(left, right) & 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T NotEqual(T left, T right) => T.Select(T.Same(left, right), 0, 1);

    /// <summary>It is 0 far down. Single precision is used only where so little can't matter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exp(T value) =>
        T.Select(T.Same(value, value), Exponential<T>.Of(value, T.IsSingle ? -46 : -700), value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Select(T condition, T then, T otherwise) => T.Select(T.Same(condition, 0), otherwise, then);
}
