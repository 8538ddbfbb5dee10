using System.Runtime.CompilerServices;

namespace EnsembleCluster.Ecology.Dynamics.Tuned;

/// <summary>The extremes of a system, with biomass in units of B0.</summary>
/// <param name="Reach">A bound on how much one unit of any species' biomass changes another's rate.</param>
/// <param name="Fits">Whether every term stays far inside single precision's range.</param>
internal readonly record struct Scales(double Reach, bool Fits)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Scales Of(BioenergeticSystem system, double duration)
    {
        var p = system.Parameters;
        var (lightest, strongest, largest, hungriest) = (0.0, 1.0, p.CarryingCapacity, 0.0);
        for (var species = 0; species < system.Web.SpeciesCount; species++)
        {
            var physiology = system.PhysiologyOf(species);
            hungriest = double.MaxNative(hungriest, physiology.MetabolicConstant * physiology.MaximumConsumption);
            lightest = double.MinNative(lightest, system.LogMasses.Span[species]);
            largest = double.MaxNative(largest, system.InitialBiomasses.Span[species]);
        }

        foreach (var strength in system.Strengths.Span)
        {
            strongest = strength > strongest ? strength : strongest;
        }

        var eating = hungriest * Math.Exp(-lightest / 4) * strongest
            / Math.Min(p.HerbivoreEfficiency, p.CarnivoreEfficiency);
        var reach = eating + ((1 + p.ProducerCompetition) * p.HalfSaturation / p.CarryingCapacity);
        var logSize = p.HillExponent * Math.Log(Math.Max(1, largest / p.HalfSaturation));
        return new(reach, Math.Log(Math.Max(reach, strongest) * Math.Max(1, duration)) + logSize < 60);
    }
}
