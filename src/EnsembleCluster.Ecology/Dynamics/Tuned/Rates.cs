using System.Runtime.CompilerServices;
using EnsembleCluster.Ecology.Dynamics.Lanes;

namespace EnsembleCluster.Ecology.Dynamics.Tuned;

/// <summary>The model's rates, d ln B / dt. The terms of the last evaluation are kept for the Jacobian.</summary>
internal sealed unsafe class Rates<T>
    where T : unmanaged, ILanes<T>
{
    private readonly PackedWeb<T> web;
    private readonly T negligible;
    private readonly bool linear;

    public Rates(PackedWeb<T> web, BioenergeticParameters parameters, double negligible, Arena arena)
    {
        (this.web, this.negligible, linear) = (web, negligible, parameters.HillExponent == 1);
        (Hill, Competition) = (parameters.HillExponent, parameters.ProducerCompetition);
        Interference = parameters.Interference * parameters.HalfSaturation;
        Biomass = arena.Take<T>(web.Height);
        Edible = linear ? Biomass : arena.Take<T>(web.Height);
        Exposure = linear ? web.Alive : arena.Take<T>(web.Height);
        Food = arena.Take<T>(web.Height);
        Hunger = arena.Take<T>(web.Height);
        Pressure = arena.Take<T>(web.Height);
        Predation = arena.Take<T>(web.Height);
    }

    public T Hill { get; }

    public T Interference { get; }

    public T Competition { get; }

    /// <summary>B, or 0 where it is too small to matter to any species.</summary>
    public T* Biomass { get; }

    /// <summary>B^h.</summary>
    public T* Edible { get; }

    /// <summary>B^(h − 1).</summary>
    public T* Exposure { get; }

    /// <summary>F = Σ w B^h over a consumer's prey.</summary>
    public T* Food { get; }

    /// <summary>1 / D, where D = 1 + c B + F.</summary>
    public T* Hunger { get; }

    /// <summary>x y B / D.</summary>
    public T* Pressure { get; }

    /// <summary>Σ w × pressure / e over a species' predators.</summary>
    public T* Predation { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(T* logBiomass, T* rates)
    {
        var web = this.web;
        nint height = web.Height;
        for (nint v = 0; v < height; v++)
        {
            Biomass[v] = Exponential<T>.Of(logBiomass[v], negligible);
        }

        for (nint v = 0; !linear && v < height; v++)
        {
            Exposure[v] = Exponential<T>.Of(logBiomass[v] * (Hill - 1), negligible) * web.Alive[v];
            Edible[v] = Exposure[v] * Biomass[v];
        }

        web.ByPrey.Sum(Food, web.Eaten, web.EatenCount, Edible);
        for (nint v = 0; v < height; v++)
        {
            var hunger = Hunger[v] = 1 / (T.Fma(Interference, Biomass[v], 1) + Food[v]);
            Pressure[v] = web.Appetite[v] * Biomass[v] * hunger;
        }

        web.ByPredator.Sum(Predation, web.Consumers, web.ConsumerCount, Pressure);
        T producers = 0;
        for (nint slot = 0; slot < web.Producers; slot++)
        {
            producers += T.At(Biomass, slot);
        }

        T others = Competition * producers, own = 1 - Competition;
        for (nint v = 0; v < height; v++)
        {
            var costs = T.Fma(web.Crowding[v], T.Fma(own, Biomass[v], others), web.Upkeep[v]);
            rates[v] = (web.Appetite[v] * Food[v] * Hunger[v]) - costs - (Exposure[v] * Predation[v]);
        }
    }
}
