using System.Numerics;
using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving.Lanes;
using EnsembleCluster.Numerics.Solving.Noise;

namespace EnsembleCluster.Equations.Copies;

/// <summary>Some rows as they were at each end of a step, through one stretch.</summary>
internal sealed unsafe class StretchHistory(Block block, Row[] rows, Arena arena)
{
    private const int Lanes = Block.RowBytes / sizeof(float);

    private readonly float* kept = arena.Take<float>((NoisyRows.Steps + 1) * rows.Length * Lanes);

    /// <summary>What <see cref="FindPeakSites"/> reads: the length kept, and then each sum's level and loads.</summary>
    public static Row[] RowsOf(NoisySolver solver) =>
        [solver.Rows.Kept, .. solver.Window.Sums.SelectMany(sum => sum.Loads.Prepend(sum.Level))];

    /// <param name="place">Among this history's rows.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float* At(int steps, int place) => kept + (((steps * rows.Length) + place) * Lanes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Record(int steps)
    {
        for (var place = 0; place < rows.Length; place++)
        {
            Unsafe.CopyBlock(At(steps, place), block.At<float>(rows[place]), Block.RowBytes);
        }
    }

    /// <summary>Gives the copies in some lanes each step in which a sum may have passed its record.</summary>
    /// <param name="lanes">A bit for each lane that is wanted.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindPeakSites<T>(NoisySum[] sums, int first, int last, ulong lanes, NoisyCopy[] runs)
        where T : unmanaged, ILanes<T>
    {
        for (var lane = 0; lane < Lanes; lane += T.Count)
        {
            var wanted = (uint)(lanes >> lane) & ((1u << T.Count) - 1);
            for (int sum = 0, level = 1; wanted != 0 && sum < sums.Length; level += 1 + sums[sum++].Loads.Length)
            {
                var loads = sums[sum].Loads.Length;
                var lowest = *(T*)(block.At<float>(sums[sum].Lowest) + lane);
                var highest = *(T*)(block.At<float>(sums[sum].Highest) + lane);
                for (var step = first; loads > 0 && step < last; step++)
                {
                    float* before = At(step, level) + lane, after = At(step + 1, level) + lane;
                    T variance = 0, early = *(T*)before, late = *(T*)after;
                    for (var load = 1; load <= loads; load++)
                    {
                        variance = T.Fma(*(T*)(before + (load * Lanes)), *(T*)(before + (load * Lanes)), variance);
                    }

                    var reach = variance * *(T*)(At(step + 1, 0) + lane) * (Bridge.Unlikely / 2);
                    var low = T.Signs(T.Above(reach, (early - lowest) * (late - lowest))) & wanted;
                    var high = T.Signs(T.Above(reach, (highest - early) * (highest - late))) & wanted;
                    for (var found = low | ((ulong)high << 32); found != 0; found &= found - 1)
                    {
                        var bit = BitOperations.TrailingZeroCount(found);
                        var (own, side) = (lane + (bit & 31), (2 * sum) + (bit >> 5));
                        Add(runs[own], own, step, level, sums[sum].Whites, side);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Add(NoisyCopy run, int lane, int step, int level, int[] whites, int side)
    {
        float sign = (2 * (side & 1)) - 1, length = At(step + 1, 0)[lane], variance = 0;
        var (loads, spread) = (run.Ranges.Loads, sign * MathF.Sqrt(length));
        for (var load = 0; load < whites.Length; load++)
        {
            var size = spread * At(step, level + 1 + load)[lane];
            loads.Add(new(run.WhiteSources[whites[load]].Key, size));
            variance += size * size;
        }

        // The ends of a part of a step rest on the step's own middle, so it borrows the numbers of a far-off one.
        var index = ((run.Stretch.Number * NoisyRows.Steps) + step) ^ (length < run.Stretch.Step ? 1L << 42 : 0);
        run.Ranges.Sites.Add(new(
            new(index, run.Stretch.Power - 1),
            sign * At(step, level)[lane],
            sign * At(step + 1, level)[lane],
            variance * (float)(Bridge.Unlikely / 2),
            side,
            loads.Count - whites.Length,
            loads.Count));
    }
}
