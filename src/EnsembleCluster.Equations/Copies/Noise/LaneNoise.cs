using System.Numerics;
using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving.Lanes;
using EnsembleCluster.Numerics.Solving.Noise;

namespace EnsembleCluster.Equations.Copies;

/// <summary>
/// For each depth of a stretch, the weight of each end in a middle and the deviation about it. The white noises share
/// the first set, and each red one has its own, which goes one deeper, to the middles of the steps.
/// </summary>
internal sealed class BridgeRows(RowLayout layout, NoisyEquations equations)
{
    public (Row Weight, Row Deviation)[][] Sets { get; } =
    [
        .. Enumerable.Range(0, 1 + equations.Reds.Length).Select(set =>
            layout.Take(NoisyRows.Depth + Math.Min(set, 1)).Select(weight => (weight, layout.Take())).ToArray()),
    ];
}

/// <summary>
/// Draws each lane's noise inside its stretch, given the ends, from the numbers of its <see cref="NoisePath"/>.
/// Lanes differ in their times and steps, but every stretch is halved in the same pattern, so they work side by side.
/// </summary>
/// <typeparam name="T">Lanes of floats.</typeparam>
internal sealed unsafe class LaneNoise<T>(NoisySolver solver, Block block, Arena arena)
    where T : unmanaged, ILanes<T>
{
    private const int Lanes = Block.RowBytes / sizeof(float);
    private const int Steps = NoisyRows.Steps;

    // A moment is an end or a middle of a step. A white noise has rows for the ends alone.
    private const int Moments = (2 * Steps) + 1;

    private readonly int whites = solver.Equations.Whites.Length, reds = solver.Equations.Reds.Length;
    private readonly ulong* keys = arena.Take<ulong>(SourcesOf(solver) * Lanes);
    private readonly ulong* counters = arena.Take<ulong>(Lanes), powers = arena.Take<ulong>(Lanes);
    private readonly long* numbers = arena.Take<long>(Lanes);
    private readonly float* values = arena.Take<float>(SourcesOf(solver) * Moments * Lanes);
    private readonly double* atOrigin = arena.Take<double>(SourcesOf(solver));
    private readonly float* normals = arena.Take<float>(4 * Lanes), quarters = arena.Take<float>(Lanes);

    public void Enter(int lane, NoisyCopy run)
    {
        for (var source = 0; source < whites + reds; source++)
        {
            keys[(source * Lanes) + lane] =
                source < whites ? run.WhiteSources[source].Key : run.RedSources[source - whites].Key;
        }
    }

    /// <summary>Takes a lane's next stretch, before <see cref="Draw"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prepare(int lane, NoisyCopy run, in Stretch stretch, bool hasNewStep)
    {
        if (hasNewStep)
        {
            Weigh(lane, run, stretch.Step);
        }

        quarters[lane] = (int)stretch.Number & 3;
        numbers[lane] = stretch.Number;
        powers[lane] = new Dyadic(0, stretch.Power + NoisyRows.Depth - 1).Counter;
        var end = stretch.Origin + (Steps * stretch.Step);
        SetWhites(lane, run, 2 * Steps, end);
        if (reds > 0)
        {
            SetReds(lane, run, 0, stretch.Origin);
            SetReds(lane, run, 2 * Steps, end);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(int lanes)
    {
        var count = Philox.RoundUp(lanes);
        for (var white = 0; white < whites; white++)
        {
            Unsafe.InitBlock(At(white, 0, 0), 0, Block.RowBytes);
        }

        for (var source = 0; source < whites + reds; source++)
        {
            var bridges = solver.Bridges.Sets[Math.Max(source - whites + 1, 0)];
            for (var depth = 0; depth < bridges.Length; depth++)
            {
                T* weights = block.At<T>(bridges[depth].Weight), deviations = block.At<T>(bridges[depth].Deviation);
                var (middles, reach) = (1 << depth, Steps >> depth);
                Count(depth, count);
                for (var first = 0; first < middles; first += 4)
                {
                    var offset = (ulong)(first / 4) * Dyadic.NextDraw;
                    Philox.Normals(keys + (source * Lanes), counters, offset, count, normals);
                    if (middles < 4)
                    {
                        PickRows(count);
                    }

                    for (var row = 0; row < Math.Min(middles, 4); row++)
                    {
                        var moment = ((2 * (first + row)) + 1) * reach;
                        T* before = (T*)At(source, moment - reach, 0), after = (T*)At(source, moment + reach, 0);
                        var middle = (T*)At(source, moment, 0);
                        var drawn = (T*)(normals + ((middles == 1 ? 2 : row) * count));
                        for (nint v = 0; v * T.Count < lanes; v++)
                        {
                            middle[v] = T.Fma(deviations[v], drawn[v], weights[v] * (before[v] + after[v]));
                        }
                    }
                }
            }
        }

        // Four neighbours share a draw. This puts a stretch's own pair in rows 0 and 1, and its own one in 2.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void PickRows(int stride)
        {
            for (var lane = 0; lane < stride; lane += T.Count)
            {
                var (first, second) = (*(T*)(normals + lane), *(T*)(normals + stride + lane));
                var (third, fourth) = (*(T*)(normals + (2 * stride) + lane), *(T*)(normals + (3 * stride) + lane));
                var quarter = *(T*)(quarters + lane);
                var isOdd = T.Same(T.Abs(quarter - 2), 1);
                *(T*)(normals + lane) = T.Select(isOdd, third, first);
                *(T*)(normals + stride + lane) = T.Select(isOdd, fourth, second);
                *(T*)(normals + (2 * stride) + lane) =
                    T.Select(T.Above(quarter, 1), T.Select(isOdd, fourth, third), T.Select(isOdd, second, first));
            }
        }
    }

    /// <summary>Last of all, gives each lane the red noise of the moment at which it joins its stretch.</summary>
    public void StartReds(int lanes)
    {
        var from = block.At<float>(solver.Rows.From);
        for (var red = 0; red < reds; red++)
        {
            var now = block.At<float>(solver.Equations.Reds[red]);
            for (var lane = 0; lane < lanes; lane++)
            {
                now[lane] = *At(whites + red, 2 * (int)from[lane], lane);
            }
        }
    }

    /// <summary>After <see cref="Draw"/>, moves the ends of any step of which the lane takes only a part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Trim(int lane, NoisyCopy run)
    {
        var stretch = run.Stretch;
        var (first, last) = ((int)stretch.From, (int)MathF.Ceiling(stretch.To));
        if (first != stretch.From && first < last)
        {
            MoveEnd(lane, run, first, stretch.Start);
            SetReds(lane, run, (2 * first) + 1, (stretch.Start + stretch.ClockAt(first + 1)) / 2);
        }

        if (last != stretch.To && first < last)
        {
            MoveEnd(lane, run, last, stretch.End);
            SetReds(lane, run, (2 * last) - 1, (stretch.ClockAt(last - 1) + stretch.End) / 2);
        }
    }

    /// <summary>Puts the noise of one step where the kernels read it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Supply(int step, int lanes)
    {
        var rows = solver.Rows;
        for (var white = 0; white < whites; white++)
        {
            T* before = (T*)At(white, 2 * step, 0), after = (T*)At(white, (2 * step) + 2, 0);
            var increments = block.At<T>(rows.Increments[white]);
            for (nint v = 0; v * T.Count < lanes; v++)
            {
                increments[v] = after[v] - before[v];
            }
        }

        for (var red = 0; red < reds; red++)
        {
            Unsafe.CopyBlock(block.At<T>(rows.MiddleReds[red]), At(whites + red, (2 * step) + 1, 0), Block.RowBytes);
            Unsafe.CopyBlock(block.At<T>(rows.LastReds[red]), At(whites + red, (2 * step) + 2, 0), Block.RowBytes);
        }
    }

    private static int SourcesOf(NoisySolver solver) => solver.Equations.Whites.Length + solver.Equations.Reds.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float* At(int source, int moment, int lane) =>
        values + (((source * Moments) + (source < whites ? moment >> 1 : moment)) * Lanes) + lane;

    // Dyadic.Counter, of the first middle of a depth in each lane's stretch.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(int depth, int lanes)
    {
        var shift = BitOperations.Log2(Dyadic.NextDraw);
        for (var lane = 0; lane < lanes; lane += Vector<long>.Count)
        {
            var draws = Vector.AsVectorUInt64(Vector.Load(numbers + lane) << depth >> 2 << shift);
            (draws + Vector.Load(powers + lane) - Vector.Create((ulong)depth)).Store(counters + lane);
        }
    }

    private void Weigh(int lane, NoisyCopy run, double step)
    {
        var sets = solver.Bridges.Sets;
        for (var set = 0; set < sets.Length; set++)
        {
            var (source, reach) = (set == 0 ? default : run.RedSources[set - 1], step * Steps);
            foreach (var (weight, deviation) in sets[set])
            {
                (block[weight, lane], block[deviation, lane]) = source.Between(reach /= 2);
            }
        }
    }

    private void MoveEnd(int lane, NoisyCopy run, int step, double clock)
    {
        SetWhites(lane, run, 2 * step, clock);
        SetReds(lane, run, 2 * step, clock);
    }

    // They count from the start of the stretch, whose values last only until the path is asked for others.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetWhites(int lane, NoisyCopy run, int moment, double clock)
    {
        var path = run.Whites.VectorsAt(run.Stretch.Origin);
        for (var white = 0; white < whites; white++)
        {
            atOrigin[white] = path[white];
        }

        path = run.Whites.VectorsAt(clock);
        for (var white = 0; white < whites; white++)
        {
            *At(white, moment, lane) = (float)(path[white] - atOrigin[white]);
        }
    }

    private void SetReds(int lane, NoisyCopy run, int moment, double clock)
    {
        var path = run.Reds.VectorsAt(clock);
        for (var red = 0; red < reds; red++)
        {
            *At(whites + red, moment, lane) = (float)path[red];
        }
    }
}
