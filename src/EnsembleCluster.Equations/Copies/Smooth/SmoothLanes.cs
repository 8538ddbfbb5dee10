namespace EnsembleCluster.Equations.Copies;

/// <summary>Takes copies up to their window or through it, and does what a lane can't do for itself.</summary>
/// <param name="runs">One that leaves for the ordinary path becomes null.</param>
internal sealed class SmoothLanes(SmoothSolver solver, Block block, SmoothCopy?[] runs, bool isInWindow)
    : LaneQueue(block)
{
    private const int StepsBetweenReviews = 1_024;
    private const double MostSteps = 5e6;

    // Past this many more steps, the ordinary path's implicit ones are cheaper.
    private const double MostStiffSteps = 8_192;

    private const double Gone = -1;

    private readonly SmoothRows rows = solver.Rows;
    private readonly LaneWindow window = new(solver.Rows, solver.Sums, block);

    protected override bool IsWatched(int copy) => runs[copy]!.Watch is not null;

    protected override bool Enter(int lane, int copy)
    {
        if (runs[copy] is not { Copy: var given } run || (!isInWindow && given.Opening <= 0))
        {
            return false;
        }

        Block.Write(solver.Constants, lane, run.Constants);
        run.ReviewedAt = isInWindow ? given.Opening : 0;
        Block[rows.Elapsed, lane] = run.ReviewedAt;
        Block[rows.End, lane] = isInWindow ? given.Duration : given.Opening;
        Block[rows.Origin, lane] = given.Inputs.StartTime;
        Block[rows.Duration, lane] = given.Duration;
        Block[rows.Tolerance, lane] = given.Tolerance;
        Block[rows.KeptSteps, lane] = run.KeptSteps;
        Block[rows.Wanted, lane] = run.WantedStep;
        Block[rows.LastIdeal, lane] = run.WantedStep;
        Block[rows.StepsToReview, lane] = StepsBetweenReviews;
        Block[rows.StrainedSteps, lane] = 0;
        Block.Write(rows.Values, lane, run.Values);
        for (var population = 0; population < rows.Thresholds.Length; population++)
        {
            Block[rows.Thresholds[population], lane] = run.Values[population] > 0 ? given.Threshold : Gone;
        }

        if (isInWindow)
        {
            window.Open(lane, run.Values);
        }

        Restart(lane);
        return true;
    }

    protected override ulong Step(int lanes)
    {
        solver.Stages.Run(Block, lanes);
        var signals = (isInWindow ? solver.EndInWindow : solver.EndBeforeWindow).Run(Block, lanes);
        if (Watched != 0 && !isInWindow)
        {
            solver.FindBends.Run(Block, lanes);
        }

        return signals;
    }

    protected override bool Attend(int lane, int copy, bool hasSignalled)
    {
        var run = runs[copy]!;
        run.Watch?.Follow(Block, rows, lane);
        if (!hasSignalled)
        {
            return true;
        }

        if (Block[rows.Elapsed, lane] >= Block[rows.End, lane])
        {
            Finish(lane, run);
            return false;
        }

        var stays = (!Block.Holds(rows.IsNearLoss, lane) || SeekLoss(lane, run))
            && (Block[rows.StepsToReview, lane] > 0 || Review(lane, run));
        runs[copy] = stays ? run : null;
        return stays;
    }

    // A step of no length finds the slopes at a new state.
    private void Restart(int lane)
    {
        Block[rows.Stop, lane] = Block[rows.Elapsed, lane];
        Block.Fill(rows.Slopes[0], lane, 0);
        Block.Fill(rows.Bends, lane, 0);
    }

    /// <summary>
    /// Makes the next step stop just short of the threshold, or loses a population that is there already. False if one
    /// only dips towards it.
    /// </summary>
    private bool SeekLoss(int lane, SmoothCopy run)
    {
        var (first, delay) = (-1, double.PositiveInfinity);
        for (var population = 0; population < run.LossTimes.Length; population++)
        {
            if (DelayOfLoss(lane, population) is var own && own < delay)
            {
                (first, delay) = (population, own);
            }
        }

        if (first < 0)
        {
            return false;
        }

        var now = Block[rows.Elapsed, lane];
        var margin = Math.Max(1e-10 * Block[rows.Wanted, lane], 1e-14 * now);
        if (delay > 4 * margin)
        {
            Block[rows.Stop, lane] = now + delay - margin;
            return true;
        }

        run.LossTimes[first] = Math.Min(now + delay, Block[rows.End, lane]);
        Block[rows.Values[first], lane] = 0;
        Block[rows.Thresholds[first], lane] = Gone;
        Restart(lane);
        return true;
    }

    // By the cubic that has the step's ends and slopes, which grows exact as the crossing nears either end.
    private double DelayOfLoss(int lane, int population)
    {
        var (start, end) = (Block[rows.Values[population], lane], Block[rows.TriedValues[population], lane]);
        var (length, threshold) = (Block[rows.Length, lane], Block[rows.Thresholds[population], lane]);
        if (end > threshold)
        {
            return double.PositiveInfinity;
        }

        var early = length * Block[rows.Slopes[0][population], lane];
        var late = length * Block[rows.TriedSlopes[population], lane];
        var change = end - start;
        ReadOnlySpan<double> cubic = [start, early, (3 * change) - (2 * early) - late, early + late - (2 * change)];
        var share = 0.0;
        for (var half = 0.5; half > 1e-14; half /= 2)
        {
            share += Quintic.At(cubic, share + half) > threshold ? half : 0;
        }

        return share * length;
    }

    /// <summary>False if the copy has turned stiff, or all but stopped.</summary>
    private bool Review(int lane, SmoothCopy run)
    {
        var now = Block[rows.Elapsed, lane];
        var stepsLeft = StepsBetweenReviews * (run.Copy.Duration - now) / (now - run.ReviewedAt);
        var isStiff = Block[rows.StrainedSteps, lane] > StepsBetweenReviews / 2;
        run.ReviewedAt = now;
        Block[rows.StepsToReview, lane] = StepsBetweenReviews;
        Block[rows.StrainedSteps, lane] = 0;
        return stepsLeft < (isStiff ? MostStiffSteps : MostSteps - Block[rows.KeptSteps, lane]);
    }

    private void Finish(int lane, SmoothCopy run)
    {
        Block.Read(rows.Values, lane, run.Values);
        run.WantedStep = Block[rows.Wanted, lane];
        run.KeptSteps = Block[rows.KeptSteps, lane];
        run.End = isInWindow ? window.Close(lane, run) : null;
        if (run.End is not null)
        {
            run.Watch?.Reach(run.Copy.Duration, run.Values);
        }
    }
}
