using System.Runtime.CompilerServices;
using EnsembleCluster.Ecology.Dynamics.Lanes;

namespace EnsembleCluster.Ecology.Dynamics.Tuned;

/// <summary>The state of one pass, u = ln(B / B0). It follows accepted steps and removes lost species.</summary>
internal sealed unsafe class Community<T>
    where T : unmanaged, ILanes<T>
{
    // The widest vector, so that every processor packs the web at the same moments.
    private const int PackingUnit = 16;
    private const double Gone = -1e4;

    private readonly Crossings<T> crossings;
    private readonly ClosingWindow<T> window;
    private readonly TraceRecorder? recorder;
    private readonly double[] extinctionTimes;
    private readonly double unit, duration;

    // What rounding has kept out of the state. Without it a slow species would stall while the steps are short.
    private readonly T* carry;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Community(Pass pass, Arena arena)
    {
        var (system, p) = (pass.System, pass.System.Parameters);
        (unit, duration, recorder, Living) = (p.HalfSaturation, pass.Duration, pass.Recorder, system.Web.SpeciesCount);
        Web = new(system, arena);
        Curve = new(arena, Web.Height);
        carry = arena.Take<T>(Web.Height);
        var floor = Math.Log(p.ExtinctionThreshold) - Math.Log(unit);
        crossings = new(Web, Curve, floor, pass.Scales.LogBiomassFelt(pass.Tolerance / 100), arena);
        window = new(Web, Curve, duration * (1 - p.ClosingWindow), duration, arena);
        extinctionTimes = new double[Living];
        Array.Fill(extinctionTimes, double.NaN);
        for (var slot = 0; slot < Web.Slots; slot++)
        {
            var biomass = system.InitialBiomasses.Span[Web.Species[slot]];
            T.Write(Curve.Start, slot, Math.Log(biomass / unit));
            if (biomass <= p.ExtinctionThreshold)
            {
                Bury(slot, 0);
            }
        }

        Pack();
        recorder?.Add(0, [.. system.InitialBiomasses.ToArray().Select(b => b > p.ExtinctionThreshold ? b : 0)]);
    }

    public PackedWeb<T> Web { get; }

    public StepCurve<T> Curve { get; }

    public int Living { get; private set; }

    /// <summary>Moves along the curve, to its end or to an extinction that changes what follows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Share, bool Losses) Advance(double time, double step)
    {
        var share = crossings.Search();
        if (time + step > window.Opening)
        {
            window.Add(time, step, share);
        }

        if (recorder is not null)
        {
            Record(recorder, time, step, share);
        }

        for (nint v = 0; v < Web.Height; v++)
        {
            T start = Curve.Start[v], change = Curve.ChangeBy(share, v) + carry[v];
            var end = Curve.Start[v] = start + change;
            carry[v] = change - (end - start);
        }

        if (crossings.Found.IsEmpty)
        {
            return (1, false);
        }

        foreach (var crossing in crossings.Found)
        {
            if (crossing.Share <= share)
            {
                Bury(crossing.Slot, Math.Clamp(time + (step * crossing.Share), double.Epsilon, duration));
            }
        }

        if ((Living - 1) / PackingUnit < (Web.Slots - 1) / PackingUnit)
        {
            Pack();
        }
        else
        {
            Web.List();
        }

        return (share, true);
    }

    public DynamicsOutcome Outcome()
    {
        var (means, variability) = window.Finish(unit);
        return new(Biomasses(0), extinctionTimes, means, variability);
    }

    private void Bury(int slot, double time)
    {
        extinctionTimes[Web.Species[slot]] = time;
        T.Write(Curve.Start, slot, Gone);
        T.Write(carry, slot, 0);
        Web.Remove(slot);
        Living--;
    }

    private void Pack()
    {
        Web.CloseGaps(Curve.Start, Gone);
        Web.CloseGaps(carry, 0);
        Web.Pack();
    }

    private void Record(TraceRecorder recorder, double time, double step, double share)
    {
        var pieces = (int)Math.Max(4, 1000 * step * share / duration);
        for (var piece = 1; piece <= pieces; piece++)
        {
            var at = share * piece / pieces;
            var biomasses = Biomasses(at);
            foreach (var crossing in crossings.Found)
            {
                biomasses[Web.Species[crossing.Slot]] *= crossing.Share <= at ? 0 : 1;
            }

            recorder.Add(time + (step * at), biomasses);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Biomasses(double share)
    {
        var biomasses = new double[extinctionTimes.Length];
        for (var slot = 0; slot < Web.Slots; slot++)
        {
            var logBiomass = Curve.Along(share, slot);
            biomasses[Web.Species[slot]] = Web.IsAlive(slot) ? unit * Math.Exp(T.Read(&logBiomass, 0)) : 0;
        }

        return biomasses;
    }
}
