using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EnsembleCluster.Ecology.Dynamics.Lanes;

/// <summary>Sixteen lanes, for AVX-512.</summary>
internal readonly struct WideLanes(Vector512<float> lanes) : ILanes<WideLanes>
{
    private readonly Vector512<float> lanes = lanes;

    public static int Count => Vector512<float>.Count;

    private Vector512<int> Bits => lanes.As<float, int>();

    public static implicit operator WideLanes(float value) => new(Vector512.Create(value));

    public static WideLanes operator +(WideLanes left, WideLanes right) => new(left.lanes + right.lanes);

    public static WideLanes operator -(WideLanes left, WideLanes right) => new(left.lanes - right.lanes);

    public static WideLanes operator *(WideLanes left, WideLanes right) => new(left.lanes * right.lanes);

    public static WideLanes operator /(WideLanes left, WideLanes right) => new(left.lanes / right.lanes);

    public static WideLanes operator &(WideLanes left, WideLanes right) => new(left.lanes & right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes Fma(WideLanes left, WideLanes right, WideLanes addend) =>
        new(Vector512.FusedMultiplyAdd(left.lanes, right.lanes, addend.lanes));

    public static WideLanes Abs(WideLanes value) => new(Vector512.Abs(value.lanes));

    public static WideLanes Max(WideLanes left, WideLanes right) => new(Vector512.MaxNative(left.lanes, right.lanes));

    public static WideLanes Min(WideLanes left, WideLanes right) => new(Vector512.MinNative(left.lanes, right.lanes));

    public static WideLanes Above(WideLanes left, WideLanes right) =>
        new(Vector512.GreaterThan<float>(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Signs(WideLanes value) => (uint)value.lanes.ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes Scale(WideLanes value, WideLanes power) =>
        new((value.Bits + (power.Bits << 23)).As<int, float>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes Worse(WideLanes left, WideLanes right) =>
        new(Vector512.Max(left.Bits, right.Bits).As<int, float>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Worst(WideLanes magnitudes)
    {
        var half = Vector256.Max(magnitudes.Bits.GetLower(), magnitudes.Bits.GetUpper());
        var quarter = Vector128.Max(half.GetLower(), half.GetUpper());
        return BitConverter.Int32BitsToSingle(
            Math.Max(Math.Max(quarter[0], quarter[1]), Math.Max(quarter[2], quarter[3])));
    }
}
