using System.Runtime.CompilerServices;

namespace EnsembleCluster.Numerics.Solving.Noise;

/// <summary>
/// Says where the next step under noise ends: on the next multiple of its length, where the noise is cheapest to find,
/// unless a corner, a switch or a pulse in time comes first.
/// </summary>
internal sealed class Horizon(Problem problem, INoisyModel model, double fineness)
{
    // How many steps are foreseen at once, and how many a stretch gets in which a wave or a pulse is smooth.
    private const int StepsInStretch = 16;

    private double corner, clearUntil, longest;
    private bool endsAtSwitch;

    /// <summary>Follows a jump, which may have moved a switch.</summary>
    public void Forget() => (corner, clearUntil) = (double.NegativeInfinity, double.NegativeInfinity);

    /// <param name="length">A power of two.</param>
    /// <param name="shortest">A length that the clock can still tell from none.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double EndOfStep(NoisePoint start, double length, double shortest, double stop)
    {
        var now = NoiseScheme.After(start.Clock);
        corner = corner > now ? corner : problem.NextCorner(now);
        var limit = corner < NoiseScheme.Before(stop) ? corner : stop;
        if (clearUntil <= now || (!endsAtSwitch && Math.Min(NextMultiple(now, length), limit) > clearUntil))
        {
            LookAhead(now, start.State, Math.Min(limit, now + (StepsInStretch * length)), shortest);
        }

        var end = NextMultiple(now, length);
        end = endsAtSwitch ? Math.Min(end, clearUntil) : end;

        // No sliver is left before a stop.
        return end < NoiseScheme.Before(limit) ? end : limit;
    }

    private double NextMultiple(double now, double length)
    {
        var step = Math.Min(length, longest);
        return (Math.Floor(now / step) + 1) * step;
    }

    private void LookAhead(double now, ReadOnlySpan<double> state, double until, double shortest)
    {
        var sighting = until > now ? model.Foresee(now, state, until - now) : Sighting.Clear;
        var stretch = sighting.Share * (until - now);
        endsAtSwitch = sighting.IsSwitch;
        clearUntil = sighting.Share == 1 ? until : Math.Max(now + stretch, Math.BitIncrement(now));
        longest = sighting is { IsBlind: true, IsSwitch: false }
            ? NoisePace.PowerOfTwoUpTo(Math.Max(Math.Min(fineness, 1) * stretch / StepsInStretch, shortest))
            : double.PositiveInfinity;
    }
}
