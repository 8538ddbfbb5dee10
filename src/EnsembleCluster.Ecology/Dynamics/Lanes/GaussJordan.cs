using System.Runtime.CompilerServices;

namespace EnsembleCluster.Ecology.Dynamics.Lanes;

/// <summary>
/// Inverts, in place, a matrix that is the identity outside chosen columns. An inverse costs more than LU factors,
/// but each of a step's eight solves is then one product with no chain of dependent operations. Rows are not
/// exchanged: a poor pivot shows as a large error, and the shorter step that follows is nearer the identity.
/// </summary>
internal readonly unsafe struct GaussJordan<T>(Arena arena, int height)
    where T : unmanaged, ILanes<T>
{
    /// <summary>Pivots are taken this many at a time, and the chosen columns must be a multiple of it.</summary>
    public const int Block = 4;

    // For each vector of rows: the four pivot columns, then a mask that clears the pivot rows.
    private readonly T* panel = arena.Take<T>((Block + 1) * height);

    /// <param name="slots">Each lane's own row number.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Invert(T* matrix, nint height, int* chosen, nint count, T* slots)
    {
        for (nint block = 0; block < count; block += Block)
        {
            InvertPanel(matrix, height, chosen + block, slots);

            // The next block's columns go first, so that its pivots are ready by the time they are wanted.
            Eliminate(matrix, height, chosen + block, chosen + block + Block, chosen + count);
            Eliminate(matrix, height, chosen + block, chosen, chosen + block);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Mix(T* parts, T first, T second, T third, T fourth, T start) =>
        T.Fma(fourth, parts[3], T.Fma(third, parts[2], T.Fma(second, parts[1], T.Fma(first, parts[0], start))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Matrix2 Corner(T* left, T* right, nint upper, nint lower) =>
        new(T.Read(left, upper), T.Read(right, upper), T.Read(left, lower), T.Read(right, lower));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void InvertPanel(T* matrix, nint height, int* pivots, T* slots)
    {
        nint p = pivots[0], q = pivots[1], r = pivots[2], s = pivots[3];
        T* cp = matrix + (p * height), cq = matrix + (q * height);
        T* cr = matrix + (r * height), cs = matrix + (s * height);

        // The inverse of the 4 × 4 pivot block, by the Schur complement of its upper left quarter.
        var (corner, below) = (Corner(cp, cq, p, q).Inverse(), Corner(cp, cq, r, s));
        var (right, left) = (corner * Corner(cr, cs, p, q), below * corner);
        var se = (Corner(cr, cs, r, s) - (below * right)).Inverse();
        var (ne, sw) = (-right * se, se * -left);
        var nw = corner - (ne * left);

        var parts = panel;
        for (nint v = 0; v < height; v++, parts += Block + 1)
        {
            T up = Unit(slots, v, p), uq = Unit(slots, v, q), ur = Unit(slots, v, r), us = Unit(slots, v, s);
            var keep = T.Above(0.5, up + uq + (ur + us));
            T a = up - (cp[v] & keep), b = uq - (cq[v] & keep), c = ur - (cr[v] & keep), d = us - (cs[v] & keep);
            parts[0] = cp[v] = T.Fma(a, nw.A, T.Fma(b, nw.C, T.Fma(c, sw.A, d * sw.C)));
            parts[1] = cq[v] = T.Fma(a, nw.B, T.Fma(b, nw.D, T.Fma(c, sw.B, d * sw.D)));
            parts[2] = cr[v] = T.Fma(a, ne.A, T.Fma(b, ne.C, T.Fma(c, se.A, d * se.C)));
            parts[3] = cs[v] = T.Fma(a, ne.B, T.Fma(b, ne.D, T.Fma(c, se.B, d * se.D)));
            parts[4] = keep;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(T* matrix, nint height, int* pivots, int* column, int* end)
    {
        nint p = pivots[0], q = pivots[1], r = pivots[2], s = pivots[3];
        for (; column < end; column += 2)
        {
            T* x = matrix + (column[0] * height), y = matrix + (column[1] * height), parts = panel;
            T xp = T.At(x, p), xq = T.At(x, q), xr = T.At(x, r), xs = T.At(x, s);
            T yp = T.At(y, p), yq = T.At(y, q), yr = T.At(y, r), ys = T.At(y, s);
            for (var last = x + height; x < last; x++, y++, parts += Block + 1)
            {
                var first = Mix(parts, xp, xq, xr, xs, *x & parts[4]);
                *y = Mix(parts, yp, yq, yr, ys, *y & parts[4]);
                *x = first;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Unit(T* slots, nint v, nint row) => T.Above(0.5, T.Abs(slots[v] - T.At(slots, row))) & 1;
}
