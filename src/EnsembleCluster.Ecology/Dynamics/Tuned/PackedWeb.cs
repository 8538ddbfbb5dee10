using System.Runtime.CompilerServices;
using EnsembleCluster.Ecology.Dynamics.Lanes;

namespace EnsembleCluster.Ecology.Dynamics.Tuned;

/// <summary>
/// A system laid out in vectors: one slot for each species, producers first, with biomass in units of B0. An extinct
/// species' slot is inert until <see cref="Pack"/> closes the gaps. Nothing here but padding depends on the width.
/// </summary>
internal sealed unsafe class PackedWeb<T>
    where T : unmanaged, ILanes<T>
{
    private readonly BioenergeticSystem system;
    private readonly int* slotOf, predatorStart, predatorList;

    public PackedWeb(BioenergeticSystem system, Arena arena)
    {
        var (web, p, count) = (system.Web, system.Parameters, system.Web.SpeciesCount);
        (this.system, Slots, Height) = (system, count, HeightFor(count));
        Species = arena.Take<int>(count);
        Consumers = arena.Take<int>(count);
        Eaten = arena.Take<int>(count);
        slotOf = arena.Take<int>(count);
        predatorStart = arena.Take<int>((Height * T.Count) + 1);
        predatorList = arena.Take<int>(web.LinkCount + 1);
        Alive = arena.Take<T>(Height);
        Appetite = arena.Take<T>(Height);
        Upkeep = arena.Take<T>(Height);
        Crowding = arena.Take<T>(Height);
        Breadth = arena.Take<T>(Height);
        ByPrey = new(arena, Height);
        ByPredator = new(arena, Height);

        var slot = 0;
        for (var species = 0; species < count; species++)
        {
            if (web.IsProducer(species))
            {
                T.Write(Crowding, slot, p.HalfSaturation / p.CarryingCapacity);
                Place(species, slot++, 0, -1);
            }
        }

        for (var species = 0; species < count; species++)
        {
            if (!web.IsProducer(species))
            {
                var rate = system.MetabolicRateOf(species);
                Place(species, slot++, rate * system.PhysiologyOf(species).MaximumConsumption, rate);
            }
        }
    }

    /// <summary>The slots in use, those of species lost since the last packing included.</summary>
    public int Slots { get; private set; }

    /// <summary>The vectors that hold them.</summary>
    public int Height { get; private set; }

    public int Producers { get; private set; }

    public int* Species { get; }

    /// <summary>1 for a living species, and otherwise 0.</summary>
    public T* Alive { get; }

    /// <summary>x y.</summary>
    public T* Appetite { get; }

    /// <summary>Metabolism and harvest, less a producer's intrinsic rate.</summary>
    public T* Upkeep { get; }

    /// <summary>1 / K for a producer.</summary>
    public T* Crowding { get; }

    /// <summary>Σ w / e over a consumer's prey.</summary>
    public T* Breadth { get; }

    /// <summary>Column i holds w_ki for every predator k.</summary>
    public LinkMatrix<T> ByPrey { get; }

    /// <summary>Column k holds w_ki / e_i for every prey i.</summary>
    public LinkMatrix<T> ByPredator { get; }

    /// <summary>The slots of the living consumers.</summary>
    public int* Consumers { get; }

    public int ConsumerCount { get; private set; }

    /// <summary>The slots of the living species that have predators.</summary>
    public int* Eaten { get; }

    public int EatenCount { get; private set; }

    public static int HeightFor(int slots) =>
        (slots + (-slots & (GaussJordan<T>.Block - 1)) + T.Count - 1) / T.Count;

    public bool IsAlive(int slot) => T.Read(Alive, slot) != 0;

    public int* PredatorsOf(int slot) => predatorList + predatorStart[slot];

    public int PredatorCountOf(int slot) => predatorStart[slot + 1] - predatorStart[slot];

    /// <summary>Makes a slot inert. Call <see cref="List"/> or <see cref="Pack"/> afterwards.</summary>
    public void Remove(int slot)
    {
        T.Write(Alive, slot, 0);
        T.Write(Appetite, slot, 0);
        T.Write(Upkeep, slot, 0);
        T.Write(Crowding, slot, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void List()
    {
        var (consumers, eaten) = (0, 0);
        for (var slot = 0; slot < Slots; slot++)
        {
            Consumers[consumers] = Eaten[eaten] = slot;
            consumers += IsAlive(slot) & (slot >= Producers) ? 1 : 0;
            eaten += IsAlive(slot) & (PredatorCountOf(slot) > 0) ? 1 : 0;
        }

        (ConsumerCount, EatenCount) = (consumers, eaten);
    }

    /// <summary>Moves the living species' values to the front, as <see cref="Pack"/> is about to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CloseGaps(T* values, double filler)
    {
        var kept = 0;
        for (var slot = 0; slot < Slots; slot++)
        {
            var step = IsAlive(slot) ? 1 : 0;
            T.Write(values, kept, T.Read(values, slot));
            kept += step;
        }

        for (; kept < Height * T.Count; kept++)
        {
            T.Write(values, kept, filler);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pack()
    {
        var (kept, producers) = (0, 0);
        for (var slot = 0; slot < Slots; slot++)
        {
            var species = Species[kept] = Species[slot];
            slotOf[species] = IsAlive(slot) ? kept++ : -1;
            producers += IsAlive(slot) && system.Web.IsProducer(species) ? 1 : 0;
        }

        CloseGaps(Appetite, 0);
        CloseGaps(Upkeep, 0);
        CloseGaps(Crowding, 0);
        CloseGaps(Alive, 0);
        (Slots, Height, Producers) = (kept, HeightFor(kept), producers);
        LayLinks();
        List();
    }

    private void Place(int species, int slot, double appetite, double upkeep)
    {
        Species[slot] = species;
        T.Write(Alive, slot, 1);
        T.Write(Appetite, slot, appetite);
        T.Write(Upkeep, slot, upkeep + system.HarvestOf(species));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LayLinks()
    {
        var (web, stride) = (system.Web, Height * T.Count);
        var strengths = system.Strengths.Span;
        var (onProducers, onConsumers) =
            (1 / system.Parameters.HerbivoreEfficiency, 1 / system.Parameters.CarnivoreEfficiency);
        ByPrey.Clear(Height);
        ByPredator.Clear(Height);
        new Span<T>(Breadth, Height).Clear();
        for (var predator = Producers; predator < Slots; predator++)
        {
            var (link, breadth) = (web.FirstLinkOf(Species[predator]), 0.0);
            foreach (var species in web.PreyOf(Species[predator]))
            {
                var (prey, strength) = (slotOf[species], strengths[link++]);
                if (prey >= 0)
                {
                    ByPrey.Set(predator, prey, strength);
                    var toll = strength * (prey < Producers ? onProducers : onConsumers);
                    ByPredator.Set(prey, predator, toll);
                    breadth += toll;
                }
            }

            T.Write(Breadth, predator, breadth);
        }

        var listed = 0;
        for (var prey = 0; prey < stride; prey++)
        {
            foreach (var species in prey < Slots ? web.PredatorsOf(Species[prey]) : [])
            {
                predatorList[listed] = slotOf[species];
                listed += slotOf[species] >= 0 ? 1 : 0;
            }

            predatorStart[prey + 1] = listed;
        }
    }
}
