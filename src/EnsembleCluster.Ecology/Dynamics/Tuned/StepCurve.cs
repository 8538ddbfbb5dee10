using System.Runtime.CompilerServices;
using EnsembleCluster.Ecology.Dynamics.Lanes;

namespace EnsembleCluster.Ecology.Dynamics.Tuned;

/// <summary>
/// ln B along one step, for a share θ from 0 to 1: start + θ (change + (1 − θ) (bow + θ (skew + θ twist))).
/// </summary>
internal sealed unsafe class StepCurve<T>(Arena arena, int height)
    where T : unmanaged, ILanes<T>
{
    public T* Start { get; } = arena.Take<T>(height);

    public T* Change { get; } = arena.Take<T>(height);

    public T* Bow { get; } = arena.Take<T>(height);

    public T* Skew { get; } = arena.Take<T>(height);

    public T* Twist { get; } = arena.Take<T>(height);

    /// <summary>The method's estimate of its error in <see cref="Change"/>.</summary>
    public T* Error { get; } = arena.Take<T>(height);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T ChangeBy(T share, nint v) => Rise(share, Change[v], Bow[v], Skew[v], Twist[v]);

    /// <summary>One species at a different share in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Along(T shares, int slot) => ((float*)Start)[slot]
        + Rise(shares, ((float*)Change)[slot], ((float*)Bow)[slot], ((float*)Skew)[slot], ((float*)Twist)[slot]);

    /// <summary>A bound on how far the curve strays from the straight line between its ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Slack(nint v) => T.Fma(T.Abs(Bow[v]), 0.25f, T.Fma(T.Abs(Skew[v]), 0.15f, T.Abs(Twist[v]) * 0.11f));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Rise(T share, T change, T bow, T skew, T twist) =>
        share * T.Fma(1f - share, T.Fma(share, T.Fma(share, twist, skew), bow), change);
}
