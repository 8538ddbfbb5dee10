using System.Numerics;
using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Equations.Compiling;

internal sealed unsafe partial class FileModel<T>
{
    // Laying the arrays anew costs as much as a few steps, so it waits until they shrink to this share.
    private const double PackedShare = 0.85;

    // Steps lengthen as a web settles. Once fewer than these would span the course, it ends too soon to gain.
    private const int FewestSteps = 800;

    /// <summary>Takes the lost species out of every array, if the model allows it.</summary>
    public override void AfterLosses(T* carry)
    {
        // A watch and a regime know each state by its first slot.
        if (!system.DropsTheLost || Watch is not null || regime is not null || !PaysToPack())
        {
            return;
        }

        CloseGaps(carry);
        var isKept = new bool[system.Tables.Logarithms];
        for (var slot = 0; slot < Logarithms; slot++)
        {
            isKept[Variables[slot]] = true;
        }

        arena.Inner.Dispose();
        fileRates = new(this, system.Tables.Among(isKept), drains, arena.Inner);
        stageMatrix?.Follow(fileRates);
        isFreshlyLaid = true;
    }

    private bool PaysToPack()
    {
        var living = 0;
        for (var v = 0; v < Height; v++)
        {
            living += BitOperations.PopCount(T.Signs(T.Above(Living[v], 0)));
        }

        // Sizes are counted in the widest vectors, so that every processor packs at the same moments.
        var lanes = T.IsSingle ? 16 : 8;
        int VectorsFor(int slots) => (slots + lanes - 1) / lanes;
        return living > 0
            && lastStep * FewestSteps <= duration
            && VectorsFor(Slots - Logarithms + living) <= PackedShare * VectorsFor(Slots);
    }

    private void CloseGaps(T* carry)
    {
        T*[] arrays = [State, Living, AbsoluteScale, RelativeScale, depths, lowest, highest, carry];
        var kept = 0;
        for (var slot = 0; slot < Slots; slot++)
        {
            if (slot < Logarithms && T.Read(Living, slot) == 0)
            {
                continue;
            }

            foreach (var array in arrays)
            {
                T.Write(array, kept, T.Read(array, slot));
            }

            Variables[kept++] = Variables[slot];
        }

        foreach (var array in arrays)
        {
            for (var slot = kept; slot < Slots; slot++)
            {
                T.Write(array, slot, array == AbsoluteScale ? 1 : 0);
            }
        }

        Logarithms -= Slots - kept;
        Slots = kept;
        Height = HeightFor(kept);
    }

    // A state with each variable back in its first slot, where the outputs read it.
    private T* Unpacked(T* state)
    {
        for (var species = 0; species < system.Tables.Logarithms; species++)
        {
            T.Write(point, species, Logarithm.Gone);
        }

        for (var slot = 0; slot < Slots; slot++)
        {
            T.Write(point, Variables[slot], T.Read(state, slot));
        }

        return point;
    }
}
