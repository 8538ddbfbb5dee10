using System.Runtime.CompilerServices;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>The tuples of each space that name only species that are kept.</summary>
internal sealed class Survivors(WebSpaces spaces, bool[] isKept)
{
    private readonly Dictionary<Space, (int[] Kept, int[] Numbers)> known = [];

    /// <returns>The tuples that are kept, and each tuple's number among those, or -1.</returns>
    public (int[] Kept, int[] Numbers) In(Space space) =>
        known.TryGetValue(space, out var left) ? left : known[space] = Sift(space);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] Kept, int[] Numbers) Sift(Space space)
    {
        var tuples = spaces.TuplesOf(space);
        var numbers = new int[tuples.Count];
        for (var axis = 0; axis < space.Axes.Length; axis++)
        {
            var species = space.Axes[axis] is null ? tuples.Indices[axis] : [];
            for (var tuple = 0; tuple < species.Length; tuple++)
            {
                numbers[tuple] |= (isKept[species[tuple]] ? 1 : 0) - 1;
            }
        }

        var kept = new int[numbers.Length + 1];
        var count = 0;
        for (var tuple = 0; tuple < numbers.Length; tuple++)
        {
            var dropped = numbers[tuple];
            kept[count] = tuple;
            numbers[tuple] = count | dropped;
            count += 1 + dropped;
        }

        return (kept[..count], numbers);
    }
}
