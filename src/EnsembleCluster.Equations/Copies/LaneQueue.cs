using System.Numerics;

namespace EnsembleCluster.Equations.Copies;

/// <summary>Keeps the lanes of a block full: as one copy ends, the next takes its place.</summary>
internal abstract class LaneQueue(Block block)
{
    private readonly int[] copyIn = new int[block.Lanes];

    protected Block Block => block;

    /// <summary>A bit for each lane that is attended to after every step, whether or not it signals.</summary>
    protected ulong Watched { get; private set; }

    /// <summary>Takes so many copies through the lanes, and gives the number of each as it leaves.</summary>
    public IEnumerable<int> Run(int count, CancellationToken cancellation)
    {
        var (next, lanes) = (0, 0);
        bool Refill(int lane)
        {
            while (next < count)
            {
                copyIn[lane] = next++;
                if (Enter(lane, copyIn[lane]))
                {
                    Watch(lane, IsWatched(copyIn[lane]));
                    return true;
                }
            }

            return false;
        }

        while (lanes < block.Lanes && Refill(lanes))
        {
            lanes++;
        }

        while (lanes > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var signals = Step(lanes);

            // From the last lane down, so that one which is moved has been attended to.
            for (var due = signals | Watched; due != 0;)
            {
                var lane = BitOperations.Log2(due);
                due ^= 1UL << lane;
                if (Attend(lane, copyIn[lane], ((signals >> lane) & 1) != 0))
                {
                    continue;
                }

                yield return copyIn[lane];
                if (!Refill(lane))
                {
                    Move(--lanes, lane);
                }
            }
        }
    }

    /// <summary>Sets every row that a step reads. False if the copy has no need of a lane.</summary>
    protected abstract bool Enter(int lane, int copy);

    protected abstract bool IsWatched(int copy);

    /// <summary>Advances the first so many lanes, and gives a bit for each that needs attention.</summary>
    protected abstract ulong Step(int lanes);

    /// <summary>False if the copy is done with its lane.</summary>
    protected abstract bool Attend(int lane, int copy, bool hasSignalled);

    // The lanes in use stay together, so that the last few copies need the fewest vectors.
    private void Move(int from, int to)
    {
        block.Move(from, to);
        copyIn[to] = copyIn[from];
        Watch(to, ((Watched >> from) & 1) != 0);
        Watch(from, false);
    }

    private void Watch(int lane, bool isWatched) =>
        Watched = isWatched ? Watched | (1UL << lane) : Watched & ~(1UL << lane);
}
