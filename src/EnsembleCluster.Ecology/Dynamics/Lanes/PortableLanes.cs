using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EnsembleCluster.Ecology.Dynamics.Lanes;

/// <summary>The runtime's own vector: eight lanes with AVX2, and four on Arm.</summary>
internal readonly struct PortableLanes(Vector<float> lanes) : ILanes<PortableLanes>
{
    private readonly Vector<float> lanes = lanes;

    public static int Count => Vector<float>.Count;

    private Vector<int> Bits => lanes.As<float, int>();

    public static implicit operator PortableLanes(float value) => new(Vector.Create(value));

    public static PortableLanes operator +(PortableLanes left, PortableLanes right) => new(left.lanes + right.lanes);

    public static PortableLanes operator -(PortableLanes left, PortableLanes right) => new(left.lanes - right.lanes);

    public static PortableLanes operator *(PortableLanes left, PortableLanes right) => new(left.lanes * right.lanes);

    public static PortableLanes operator /(PortableLanes left, PortableLanes right) => new(left.lanes / right.lanes);

    public static PortableLanes operator &(PortableLanes left, PortableLanes right) => new(left.lanes & right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes Fma(PortableLanes left, PortableLanes right, PortableLanes addend) =>
        new(Vector.FusedMultiplyAdd(left.lanes, right.lanes, addend.lanes));

    public static PortableLanes Abs(PortableLanes value) => new(Vector.Abs(value.lanes));

    public static PortableLanes Max(PortableLanes left, PortableLanes right) => new(Vector.MaxNative(left.lanes, right.lanes));

    public static PortableLanes Min(PortableLanes left, PortableLanes right) => new(Vector.MinNative(left.lanes, right.lanes));

    public static PortableLanes Above(PortableLanes left, PortableLanes right) =>
        new(Vector.GreaterThan<float>(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Signs(PortableLanes value) => Count switch
    {
        4 => value.lanes.AsVector128().ExtractMostSignificantBits(),
        8 => value.lanes.AsVector256().ExtractMostSignificantBits(),
        _ => (uint)value.lanes.AsVector512().ExtractMostSignificantBits(),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes Scale(PortableLanes value, PortableLanes power) =>
        new((value.Bits + (power.Bits << 23)).As<int, float>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes Worse(PortableLanes left, PortableLanes right) =>
        new(Vector.Max(left.Bits, right.Bits).As<int, float>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Worst(PortableLanes magnitudes)
    {
        var worst = 0;
        for (var lane = 0; lane < Count; lane++)
        {
            worst = Math.Max(worst, magnitudes.Bits[lane]);
        }

        return BitConverter.Int32BitsToSingle(worst);
    }
}
