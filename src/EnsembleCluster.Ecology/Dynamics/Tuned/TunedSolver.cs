using System.Runtime.CompilerServices;
using EnsembleCluster.Ecology.Dynamics.Lanes;
using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Ecology.Dynamics.Tuned;

/// <summary>One run: takes steps on u = ln(B / B0), removes the extinct, and packs the web as it shrinks.</summary>
internal sealed unsafe class TunedSolver<T>
    where T : unmanaged, ILanes<T>
{
    private const int MostSteps = 20_000_000;
    private const int PackingUnit = 16;
    private const float Gone = -1e4f;

    private readonly PackedWeb<T> web;
    private readonly StepCurve<T> curve;
    private readonly Rodas<T> rodas;
    private readonly DormandPrince<T> dormandPrince;
    private readonly Crossings<T> crossings;
    private readonly ClosingWindow<T> window;
    private readonly double[] extinctionTimes;
    private readonly double unit, duration;
    private readonly float felt;

    // What rounding has kept out of the state. Without it a slow species would stall while the steps are short.
    private readonly T* carry;
    private int living;

    private TunedSolver(BioenergeticSystem system, double duration, double reach, Arena arena)
    {
        var p = system.Parameters;
        (unit, this.duration, living) = (p.HalfSaturation, duration, system.Web.SpeciesCount);
        felt = (float)Math.Log(1e-5 / (reach * Math.Max(1, duration)));
        web = new(system, arena);
        curve = new(arena, web.Height);
        carry = arena.Take<T>(web.Height);
        var rates = new Rates<T>(web, p, felt - 3, arena);
        rodas = new(web, rates, curve, arena);
        dormandPrince = new(web, rates, curve, arena);
        crossings = new(web, curve, (float)Math.Log(p.ExtinctionThreshold / unit), arena);
        window = new(web, curve, duration * (1 - p.ClosingWindow), duration, arena);
        extinctionTimes = new double[living];
        Array.Fill(extinctionTimes, double.NaN);
        for (var slot = 0; slot < web.Slots; slot++)
        {
            var biomass = system.InitialBiomasses.Span[web.Species[slot]];
            ((float*)curve.Start)[slot] = (float)Math.Log(biomass / unit);
            if (biomass <= p.ExtinctionThreshold)
            {
                Bury(slot, 0);
            }
        }

        Pack();
    }

    public static DynamicsOutcome Solve(
        BioenergeticSystem system, double duration, double reach, TraceRecorder? recorder, CancellationToken token)
    {
        var slots = ((system.Web.SpeciesCount / PackingUnit) + 1) * PackingUnit;
        using var arena = new Arena(sizeof(float) * ((3 * slots * slots) + system.Web.LinkCount + (80 * slots)));
        var solver = new TunedSolver<T>(system, duration, reach, arena);
        recorder?.Add(0, solver.Biomasses(0));
        solver.Run(recorder, token);
        var (means, variability) = solver.window.Finish(solver.unit);
        return new(solver.Biomasses(0), solver.extinctionTimes, means, variability);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run(TraceRecorder? recorder, CancellationToken token)
    {
        var (time, step, stiff, rejected) = (0.0, 0.1f, false, false);
        var (stiffSteps, explicitStep, patience, since) = (0, 0f, 0f, 0);
        dormandPrince.Restart();
        for (var steps = 0; time < duration && living > 0; steps++)
        {
            token.ThrowIfCancellationRequested();
            if (steps == MostSteps || !(time + step > time))
            {
                throw new NumericalFailureException($"The solver took {steps} steps and did not finish.");
            }

            var last = step * 1.05 >= duration - time;
            step = last ? (float)(duration - time) : step;
            if (stiff)
            {
                rodas.Try(step);
            }
            else
            {
                dormandPrince.Try(step);
            }

            var error = Error() / (stiff ? 1e-3f : 1e-3f * 0.1f);
            var factor = float.IsNaN(error) ? 0.2f : Math.Clamp(0.8f * MathF.Pow(error, -0.2f), 0.2f, 4);
            if (!(error <= 1))
            {
                (step, rejected) = (step * factor, true);
                continue;
            }

            var smooth = Accept(time, step, recorder, out var share);
            time = last && share == 1 ? duration : time + ((double)step * share);
            step *= rejected ? Math.Min(factor, 1) : factor;
            rejected = false;
            if (!stiff)
            {
                since++;
                if (!stiff)
                {
                    stiffSteps += dormandPrince.Stiffness > 2 ? 1 : 0;
                    if (stiffSteps > 2 + patience)
                    {
                        (stiff, explicitStep, since, stiffSteps) = (true, step, 0, 0);
                        step *= 2;
                    }
                }
            }

            if (!stiff && smooth)
            {
                dormandPrince.Continue();
            }
            else if (!stiff)
            {
                dormandPrince.Restart();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Error()
    {
        T worst = 0;
        for (nint v = 0; v < web.Height; v++)
        {
            var top = curve.Start[v] + T.Max(curve.Change[v], 0);
            var scale = T.Fma(T.Abs(curve.Change[v]), 0, T.Fma(T.Above(-10f, top) & 1f, 0, 1));
            worst = T.Worse(worst, T.Abs(curve.Error[v] / scale));
        }

        return T.Worst(worst);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Accept(double time, float step, TraceRecorder? recorder, out float share)
    {
        share = crossings.Search(felt);
        if (time + step > window.Opening)
        {
            window.Add(time, step, share);
        }

        if (recorder is not null)
        {
            Record(recorder, time, step, share);
        }

        for (nint v = 0; v < web.Height; v++)
        {
            T start = curve.Start[v], change = curve.ChangeBy(share, v) + carry[v];
            var end = curve.Start[v] = start + change;
            carry[v] = change - (end - start);
        }

        if (crossings.Found.IsEmpty)
        {
            return true;
        }

        foreach (var crossing in crossings.Found)
        {
            if (crossing.Share <= share)
            {
                Bury(crossing.Slot, Math.Min(duration, time + ((double)step * crossing.Share)));
            }
        }

        if ((living + PackingUnit - 1) / PackingUnit < (web.Slots + PackingUnit - 1) / PackingUnit)
        {
            Pack();
        }
        else
        {
            web.List();
        }

        return false;
    }

    private void Bury(int slot, double time)
    {
        extinctionTimes[web.Species[slot]] = time;
        (((float*)curve.Start)[slot], ((float*)carry)[slot]) = (Gone, 0);
        web.Remove(slot);
        living--;
    }

    private void Pack()
    {
        web.CloseGaps(curve.Start, Gone);
        web.CloseGaps(carry, 0);
        web.Pack();
    }

    private void Record(TraceRecorder recorder, double time, double step, float share)
    {
        var pieces = (int)Math.Max(4, 1000 * step * share / duration);
        for (var piece = 1; piece <= pieces; piece++)
        {
            var at = share * piece / pieces;
            var biomasses = Biomasses(at);
            foreach (var crossing in crossings.Found)
            {
                biomasses[web.Species[crossing.Slot]] *= crossing.Share <= at ? 0 : 1;
            }

            recorder.Add(time + (step * at), biomasses);
        }
    }

    private double[] Biomasses(float share)
    {
        var biomasses = new double[extinctionTimes.Length];
        for (var slot = 0; slot < web.Slots; slot++)
        {
            var logBiomass = curve.Along(share, slot);
            biomasses[web.Species[slot]] = web.IsAlive(slot) ? unit * Math.Exp(*(float*)&logBiomass) : 0;
        }

        return biomasses;
    }
}
