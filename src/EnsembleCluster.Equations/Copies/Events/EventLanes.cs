using System.Runtime.CompilerServices;

namespace EnsembleCluster.Equations.Copies;

/// <summary>Takes copies up to their window or through it, and sends on those that have met a fault.</summary>
/// <param name="runs">One that leaves for the ordinary path becomes null.</param>
internal sealed class EventLanes(EventSolver solver, Block block, EventCopy?[] runs, bool isInWindow)
    : LaneQueue(block)
{
    // How often the lanes pause, to see whether it has been cancelled.
    private const int StepsBetweenPauses = 4_096;

    private readonly EventRows rows = solver.Rows;
    private readonly Row[] all = [.. Enumerable.Range(0, solver.Model.Layout.Count).Select(place => new Row(place))];

    // Each step fires an event in every lane that doesn't halt, so one count serves them all.
    private long steps, nextReview = long.MaxValue;
    private ulong halted, faulty;

    protected override bool IsWatched(int copy) => runs[copy]!.Watch is not null;

    protected override bool Enter(int lane, int copy)
    {
        if (runs[copy] is not { } run)
        {
            return false;
        }

        run[rows.End] = isInWindow ? run.Copy.Duration : run.Copy.Opening;
        run[rows.NextReview] += steps;
        nextReview = Math.Min(nextReview, (long)run[rows.NextReview]);
        Block.Write(all, lane, run.Lane);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override ulong Step(int lanes)
    {
        var step = isInWindow ? solver.InWindow : solver.BeforeWindow;
        var inUse = ulong.MaxValue >> (64 - lanes);
        var pause = Math.Min(nextReview, steps + (Watched == 0 ? StepsBetweenPauses : 1));
        do
        {
            halted = step.Run(Block, lanes) ^ inUse;
        }
        while (++steps < pause && halted == 0);

        var signals = steps < nextReview ? halted : halted | DueForReview(lanes);
        faulty = signals == 0 ? 0 : solver.FindFaults.Run(Block, lanes);
        return signals;
    }

    protected override bool Attend(int lane, int copy, bool hasSignalled)
    {
        var run = runs[copy]!;
        if (hasSignalled && !IsSound(lane, run))
        {
            runs[copy] = null;
            return false;
        }

        run.Watch?.Follow(Block, rows, lane);
        if (((halted >> lane) & 1) == 0)
        {
            return true;
        }

        Block.Read(all, lane, run.Lane);
        run[rows.NextReview] -= steps;
        solver.Race.Pool?.Rewind(run);
        return false;
    }

    private ulong DueForReview(int lanes)
    {
        var due = 0UL;
        nextReview = steps + EventCopy.StepsBetweenReviews;
        for (var lane = 0; lane < lanes; lane++)
        {
            var own = (long)Block[rows.NextReview, lane];
            due |= own == steps ? 1UL << lane : 0;
            nextReview = own == steps ? nextReview : Math.Min(nextReview, own);
        }

        return due;
    }

    private bool IsSound(int lane, EventCopy run)
    {
        var isSound = ((faulty >> lane) & 1) == 0;
        if (Block[rows.NextReview, lane] > steps)
        {
            return isSound;
        }

        Block[rows.NextReview, lane] += EventCopy.StepsBetweenReviews;
        return isSound && run.Review(Block[rows.Elapsed, lane]);
    }
}
