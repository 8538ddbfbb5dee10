using System.Runtime.CompilerServices;

namespace EnsembleCluster.Ecology.Dynamics.Lanes;

/// <summary>The matrix with rows (A, B) and (C, D).</summary>
internal readonly struct Matrix2(double a, double b, double c, double d)
{
    public readonly double A = a, B = b, C = c, D = d;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Matrix2 operator *(Matrix2 x, Matrix2 y) =>
        new((x.A * y.A) + (x.B * y.C), (x.A * y.B) + (x.B * y.D), (x.C * y.A) + (x.D * y.C), (x.C * y.B) + (x.D * y.D));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Matrix2 operator -(Matrix2 x, Matrix2 y) => new(x.A - y.A, x.B - y.B, x.C - y.C, x.D - y.D);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Matrix2 operator -(Matrix2 x) => new(-x.A, -x.B, -x.C, -x.D);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Matrix2 Inverse()
    {
        var scale = 1 / ((A * D) - (B * C));
        return new(D * scale, -B * scale, -C * scale, A * scale);
    }
}
