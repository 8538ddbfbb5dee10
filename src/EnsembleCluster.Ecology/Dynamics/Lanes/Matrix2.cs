using System.Runtime.CompilerServices;

namespace EnsembleCluster.Ecology.Dynamics.Lanes;

/// <summary>The matrix with rows (A, B) and (C, D).</summary>
internal readonly record struct Matrix2(float A, float B, float C, float D)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Matrix2 operator *(Matrix2 x, Matrix2 y) => new(
        MathF.FusedMultiplyAdd(x.A, y.A, x.B * y.C),
        MathF.FusedMultiplyAdd(x.A, y.B, x.B * y.D),
        MathF.FusedMultiplyAdd(x.C, y.A, x.D * y.C),
        MathF.FusedMultiplyAdd(x.C, y.B, x.D * y.D));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Matrix2 operator -(Matrix2 x, Matrix2 y) => new(x.A - y.A, x.B - y.B, x.C - y.C, x.D - y.D);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Matrix2 operator -(Matrix2 x) => new(-x.A, -x.B, -x.C, -x.D);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Matrix2 Inverse()
    {
        var scale = 1 / MathF.FusedMultiplyAdd(A, D, -B * C);
        return new(D * scale, -B * scale, -C * scale, A * scale);
    }
}
