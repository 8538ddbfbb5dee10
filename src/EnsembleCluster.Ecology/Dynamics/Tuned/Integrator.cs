using System.Runtime.CompilerServices;
using EnsembleCluster.Ecology.Dynamics.Lanes;
using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Ecology.Dynamics.Tuned;

/// <summary>Steps through one pass, each time by an explicit or an implicit method.</summary>
internal static class Integrator<T>
    where T : unmanaged, ILanes<T>
{
    private const int MostSteps = 5_000_000;

    public static (DynamicsOutcome Outcome, int Steps) Run(Pass pass, CancellationToken cancellation)
    {
        // Three matrices, some dozens of vectors, the lists of predators and the methods' coefficients.
        var (web, size) = (pass.System.Web, Unsafe.SizeOf<T>() / T.Count);
        var slots = (web.SpeciesCount | 15) + 1;
        using var arena = new Arena(checked(size * ((3 * slots * slots) + (90 * slots) + web.LinkCount + 512)));
        var community = new Community<T>(pass, arena);
        var steps = Step(pass, community, arena, cancellation);
        return (community.Outcome(), steps);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Step(Pass pass, Community<T> community, Arena arena, CancellationToken cancellation)
    {
        var (web, curve) = (community.Web, community.Curve);
        var rates = new Rates<T>(web, pass.System.Parameters, pass.Scales.LogBiomassFelt(pass.Tolerance / 1000), arena);
        var rodas = new Rodas<T>(web, rates, curve, pass.Tolerance, arena);
        var dormandPrince = new DormandPrince<T>(web, rates, curve, arena);
        var (control, time, steps, continues) = (new StepControl(), 0.0, 0, false);
        for (; time < pass.Duration && community.Living > 0; steps++)
        {
            cancellation.ThrowIfCancellationRequested();
            var last = control.Step * 1.05 >= pass.Duration - time;
            var step = control.Step = last ? pass.Duration - time : control.Step;
            if (steps == MostSteps || !(time + step > time))
            {
                throw Failure(steps, time);
            }

            var error = control.Implicit ? rodas.Try(step) : dormandPrince.Try(step, continues);
            error /= pass.ToleranceAt(time);
            continues = false;
            if (error <= 1)
            {
                var (share, losses) = community.Advance(time, step);
                time = last && share == 1 ? pass.Duration : time + (step * share);
                continues = !losses && !control.Implicit;
            }

            control.Update(error, dormandPrince.Stiffness, rodas.Cost);
        }

        return steps;
    }

    private static NumericalFailureException Failure(int steps, double time) => new(steps == MostSteps
        ? $"The dynamics are too fast for this duration: {MostSteps} steps reached only t = {time:g3}."
        : $"The solver's step shrank to nothing at t = {time:g3}: a rate or a biomass is too extreme.");
}
