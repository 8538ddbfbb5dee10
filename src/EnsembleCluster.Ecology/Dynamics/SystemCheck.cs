using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Ecology.Dynamics;

/// <summary>Refuses a system that the equations have no meaning for.</summary>
internal static class SystemCheck
{
    public static void Require(BioenergeticSystem system, double duration)
    {
        var (count, p) = (system.Web.SpeciesCount, system.Parameters);
        Require(duration >= 0 && double.IsFinite(duration), "The duration must be finite and not negative.");
        Require(system.LogMasses.Length == count, "Give one log-mass for each species.");
        Require(system.InitialBiomasses.Length == count, "Give one initial biomass for each species.");
        Require(system.Strengths.Length == system.Web.LinkCount, "Give one strength for each link.");
        Require(system.Physiologies.IsEmpty || system.Physiologies.Length == count, "Give one physiology a species.");
        Require(system.HarvestRates.IsEmpty || system.HarvestRates.Length == count, "Give one harvest rate a species.");
        Require(p.HalfSaturation > 0 && p.CarryingCapacity > 0, "B0 and K must be positive.");
        Require(p.HillExponent >= 1, "The Hill exponent must be at least 1.");
        Require(p.Interference >= 0 && p.ProducerCompetition >= 0, "Interference and competition cannot be negative.");
        Require(p.HerbivoreEfficiency > 0 && p.CarnivoreEfficiency > 0, "Efficiencies must be positive.");
        Require(p.ExtinctionThreshold > 0, "The extinction threshold must be positive.");
        Require(p.ClosingWindow is > 0 and <= 1, "The closing window must be above 0 and at most 1.");

        // These are drawn at random, so a wild one fails its own replicate and not the study.
        RequireAtLeast(double.MinValue, system.LogMasses.Span, "A log-mass is not finite.");
        RequireAtLeast(0, system.Strengths.Span, "A link strength is negative or not finite.");
        RequireAtLeast(0, system.InitialBiomasses.Span, "An initial biomass is negative or not finite.");
        RequireAtLeast(0, system.HarvestRates.Span, "A harvest rate is negative or not finite.");
    }

    private static void Require(bool holds, string message)
    {
        if (!holds)
        {
            throw new ArgumentException(message);
        }
    }

    private static void RequireAtLeast(double least, ReadOnlySpan<double> values, string cause)
    {
        foreach (var value in values)
        {
            if (!(value >= least && value <= double.MaxValue))
            {
                throw new NumericalFailureException(cause);
            }
        }
    }
}
