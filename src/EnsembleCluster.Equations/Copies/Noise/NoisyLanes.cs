using System.Numerics;
using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving.Lanes;
using EnsembleCluster.Numerics.Solving.Noise;

namespace EnsembleCluster.Equations.Copies;

/// <summary>
/// Takes noisy copies through the lanes a stretch at a time, and attends to each between its stretches. All go first to
/// the opening of their window, and then through it, so that only the second part pays for means and ranges.
/// </summary>
/// <typeparam name="T">Lanes of floats.</typeparam>
internal sealed unsafe class NoisyLanes<T> : LaneQueue, IDisposable
    where T : unmanaged, ILanes<T>
{
    // A step whose squared error is above this is so far out that it is cut to an eighth.
    private const double Wild = 64 * 64;

    // Under a lower threshold a lane stops near this logarithm, where its copy leaves, short of the end of a float.
    private const double Deepest = -80;

    private readonly NoisySolver solver;
    private readonly NoisyRows rows;
    private readonly IReadOnlyList<Copy> copies;
    private readonly Arena arena;
    private readonly CancellationToken cancellation;
    private readonly CopyLoader loader;
    private readonly LaneNoise<T> noise;
    private readonly Motion motion;
    private readonly NoisyEnding ending;
    private readonly StretchHistory levels, moves;
    private readonly NoisyCopy?[] runs;
    private readonly NoisyCopy[] inLanes;
    private readonly int[] prepared;
    private readonly bool[] isInWindow;
    private readonly Stack<LaneKit> kits = [];
    private bool haveAllStarted;
    private CopyEnd? lastEnd;

    public NoisyLanes(NoisySolver solver, IReadOnlyList<Copy> copies, Arena arena, CancellationToken cancellation)
        : base(new(solver.Equations.Model.Layout.Count, isSingle: true, arena))
    {
        this.solver = solver;
        this.copies = copies;
        this.arena = arena;
        this.cancellation = cancellation;
        rows = solver.Rows;
        loader = new(solver.Equations.Model);
        noise = new(solver, Block, arena);
        motion = new(solver, arena);
        ending = new(solver, cancellation);
        levels = new(Block, StretchHistory.RowsOf(solver), arena);
        moves = new(Block, rows.Moves, arena);
        runs = new NoisyCopy?[copies.Count];
        inLanes = new NoisyCopy[Block.Lanes];
        prepared = new int[Block.Lanes];
        isInWindow = new bool[Block.Lanes];
    }

    /// <inheritdoc cref="CopySolver.Solve(IReadOnlyList{Copy}, CancellationToken)"/>
    public IEnumerable<(int Place, CopyEnd End)> Solve()
    {
        foreach (var isSecondPart in (bool[])[false, true])
        {
            haveAllStarted = isSecondPart;
            Array.Fill(prepared, -1);
            foreach (var place in Run(copies.Count, cancellation))
            {
                if (lastEnd is { } end)
                {
                    yield return (place, end);
                }
            }
        }
    }

    public void Dispose() => Array.ForEach(runs, run => run?.Watch?.Dispose());

    protected override bool IsWatched(int copy) => runs[copy]!.Watch is not null;

    protected override bool Enter(int lane, int copy)
    {
        var run = haveAllStarted ? runs[copy] : new(solver, copies[copy]);
        if (run is null || !(haveAllStarted || run.TryStart(loader)))
        {
            return false;
        }

        // Whether a copy gets a lane follows from its start alone, so turning it away biases nothing.
        run.Use(kits.Count > 0 ? kits.Pop() : new(solver, arena));
        if (!haveAllStarted && (!run.FitsFloats() || motion.WeighNoise(run) is not (true, false)))
        {
            kits.Push(run.Kit);
            return false;
        }

        runs[copy] = run;
        Block.At<int>(rows.Copy)[lane] = copy;
        for (var place = 0; place < run.Constants.Length; place++)
        {
            Block[solver.Equations.Model.Constants[place].Row, lane] = run.Constants[place];
        }

        if (run.IsInWindow || run.Clock >= run.Stop)
        {
            OpenWindow(lane, run);
        }

        if (run.Copy.Observers.Length > 0)
        {
            run.Watch = OrdinaryWay.Watch(solver.Equations.Model.Template.Model, run);
            Array.ForEach(run.Copy.Observers, observer => observer.Reach(0, run.Values()));
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override ulong Step(int lanes)
    {
        var (first, inWindow, inPart) = (NoisyRows.Steps - 1, 0UL, 0UL);
        var copyIn = Block.At<int>(rows.Copy);
        float* from = Block.At<float>(rows.From), to = Block.At<float>(rows.To);
        for (var lane = 0; lane < lanes; lane++)
        {
            // A copy that has just entered its lane, or been moved to it, is not yet prepared there.
            if (prepared[lane] != copyIn[lane])
            {
                prepared[lane] = copyIn[lane];
                inLanes[lane] = runs[copyIn[lane]]!;
                noise.Enter(lane, inLanes[lane]);
                Prepare(lane, inLanes[lane]);
            }

            first = Math.Min(first, float.ConvertToIntegerNative<int>(from[lane]));
            inWindow |= (isInWindow[lane] ? 1UL : 0) << lane;
            inPart |= (from[lane] == MathF.Floor(from[lane]) && to[lane] == MathF.Floor(to[lane]) ? 0 : 1UL) << lane;
        }

        noise.Draw(lanes);
        for (; inPart != 0; inPart &= inPart - 1)
        {
            var lane = BitOperations.TrailingZeroCount(inPart);
            noise.Trim(lane, inLanes[lane]);
        }

        noise.StartReds(lanes);
        Fill([rows.Index], first);
        Fill([rows.Kept, rows.IsNear, rows.SquareError, rows.Roughest], 0);
        Fill(rows.Moves, 0);
        Fill(solver.Window.Integrals, 0);
        var (step, kernels, goesOn) = (first, solver.Step, true);
        while (true)
        {
            kernels.Settle.Run(Block, lanes);
            if (inWindow != 0)
            {
                if (step == first && solver.Window.Spreads.Count > 0)
                {
                    solver.Window.StartSpreads.Run(Block, lanes);
                }

                solver.Window.Measure.Run(Block, lanes);
                levels.Record(step);
            }

            if (Watched != 0)
            {
                moves.Record(step);
            }

            if (!goesOn)
            {
                break;
            }

            noise.Supply(step++, lanes);
            goesOn = kernels.Advance.Run(Block, lanes) != 0;
        }

        levels.FindPeakSites<T>(solver.Window.Sums, first, step, inWindow, inLanes);
        return ulong.MaxValue >> (64 - lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool Attend(int lane, int copy, bool hasSignalled)
    {
        var run = inLanes[lane];
        Collect(lane, run);
        var stays = SetPace(lane, run) && run.FitsFloats();
        var opens = !run.IsInWindow && run.Clock >= run.Stop;
        if (opens)
        {
            OpenWindow(lane, run);
            stays &= !motion.WeighNoise(run).AnyIsFaint;
        }

        // A copy that is watched holds much memory, so it doesn't wait for the others.
        var isDone = !stays || run.HasEnded;
        if (!isDone && (!opens || run.Watch is not null))
        {
            Prepare(lane, run);
            return true;
        }

        lastEnd = isDone ? ending.Of(run) : null;
        run.Watch?.Dispose();
        runs[copy] = isDone ? null : run;
        kits.Push(run.Kit);
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref float At(Row row, int lane) => ref Block.At<float>(row)[lane];

    private void Fill(ReadOnlySpan<Row> filled, float value)
    {
        foreach (var row in filled)
        {
            new Span<float>(Block.At<float>(row), Block.Lanes).Fill(value);
        }
    }

    private void OpenWindow(int lane, NoisyCopy run)
    {
        run.OpenWindow();
        foreach (var sum in solver.Window.Sums)
        {
            (At(sum.Lowest, lane), At(sum.Highest, lane)) = (float.PositiveInfinity, float.NegativeInfinity);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prepare(int lane, NoisyCopy run)
    {
        var pace = run.Pace;
        pace.KeepClearOfAnchors(run.Clock);
        isInWindow[lane] = run.IsInWindow;
        ref var stretch = ref run.Stretch;
        var hasNewStep = stretch.Power != pace.Power;
        stretch = new(run.Clock, run.Stop, pace.Power);
        noise.Prepare(lane, run, stretch, hasNewStep);
        (At(rows.Origin, lane), At(rows.Step, lane)) = ((float)stretch.Origin, (float)stretch.Step);
        (At(rows.From, lane), At(rows.To, lane)) = (stretch.From, stretch.To);
        At(rows.Wariness, lane) = pace.IsFinest ? 0 : (float)(Borders.Unlikely / 2);
        At(rows.MeanSquare, lane) = (float)pace.MeanSquare;
        var (state, logarithms, floor) = (run.State, rows.IsThere.Length, double.MaxNative(run.Floor, Deepest));
        for (var one = 0; one < state.Length; one++)
        {
            At(rows.Bases[one], lane) = (float)state[one];
            At(rows.Scales[one], lane) = (float)(one < logarithms ? state[one] - floor : run.Peaks[one]);
            if (one < logarithms)
            {
                Block.At<int>(rows.IsThere[one])[lane] = run.IsLost(one) ? 0 : -1;
            }
        }
    }

    /// <summary>Takes in what the lane did in its stretch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Collect(int lane, NoisyCopy run)
    {
        var reached = At(rows.To, lane);
        if (run.Watch is not null)
        {
            ShowAllButLast(lane, run, reached);
        }

        run.Clock = run.Stretch.ClockAt(reached);
        run.Steps += reached - run.Stretch.From + 1;
        var state = run.State;
        for (var one = 0; one < state.Length; one++)
        {
            state[one] += At(rows.Moves[one], lane);
        }

        if (run.IsInWindow)
        {
            for (var place = 0; place < run.Integrals.Length; place++)
            {
                run.Integrals[place] += At(solver.Window.Integrals[place], lane);
            }

            run.Ranges.Read(Block, lane);
            solver.Window.Spreads.AddTo(run.Spreads, Block, lane, (reached - run.Stretch.From) * run.Stretch.Step);
        }
    }

    // The last step may end in a loss, which is not yet known.
    private void ShowAllButLast(int lane, NoisyCopy run, float reached)
    {
        Span<double> state = stackalloc double[run.State.Length];
        for (var step = (int)run.Stretch.From + 1; step < reached; step++)
        {
            for (var one = 0; one < state.Length; one++)
            {
                state[one] = run.State[one] + moves.At(step, one)[lane];
            }

            var clock = run.Stretch.ClockAt(step);
            run.Watch!.Show(clock, clock - run.Start, state);
        }
    }

    /// <summary>Settles any loss, and chooses the next steps. False if the copy must leave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SetPace(int lane, NoisyCopy run)
    {
        var pace = run.Pace;
        ref var stretch = ref run.Stretch;
        var (error, meanSquare) = (At(rows.SquareError, lane), At(rows.MeanSquare, lane));
        var isNear = Block.Holds(rows.IsNear, lane);
        var isFarOut = !(error <= NoisePace.FarOut * NoisePace.FarOut);
        if (isNear && !isFarOut && pace.IsFinest)
        {
            LoseThoseAtThreshold(lane, run);
        }
        else if (isFarOut || meanSquare > 1)
        {
            pace.Shorten(error < Wild ? 1 : 3);
        }
        else if (isNear)
        {
            pace.Refine(meanSquare, run.Shortest);
        }
        else
        {
            // Longer steps start where a longer stretch does.
            var isFair = stretch is { From: <= NoisyRows.Steps / 2, To: NoisyRows.Steps } && (stretch.Number & 1) == 1;
            pace.Relax(meanSquare, isFair ? At(rows.Roughest, lane) : double.PositiveInfinity);
        }

        run.Watch?.Show(run.Clock, run.Time, run.State);
        if (pace.Wanted < run.Shortest && !SettleDive(run))
        {
            return false;
        }

        if (run.IsLost(0))
        {
            SkipToEndIfEmpty(run);
        }

        return !run.IsHopeless;
    }

    private void LoseThoseAtThreshold(int lane, NoisyCopy run)
    {
        for (var one = 0; one < run.LossTimes.Length; one++)
        {
            // The lane's own sum decides too, since it may round the other way.
            var height = Math.Min(run.State[one] - run.Floor, At(rows.Scales[one], lane) + At(rows.Moves[one], lane));
            if (!run.IsLost(one) && height <= 0)
            {
                run.Lose(one);
            }
        }
    }

    private bool SettleDive(NoisyCopy run)
    {
        var dive = new Dive(
            run.State[..run.LossTimes.Length], (one, level) => motion.Of(run, one, level, run.Stretch.Step));
        if (dive.Settle(run.Floor, run.WhiteSources.FirstOrDefault().Key, (int)run.Steps) is not var (diver, surfacing))
        {
            return false;
        }

        if (surfacing is { } level)
        {
            run.State[diver] = level;
            run.Pace.Restart();
        }
        else
        {
            run.Lose(diver);
        }

        run.Watch?.Show(run.Clock, run.Time, run.State);
        return true;
    }

    private void SkipToEndIfEmpty(NoisyCopy run)
    {
        if (run.State.Length == run.LossTimes.Length
            && solver.Equations.Outputs.Length == 0
            && !run.LossTimes.AsSpan().Contains(double.NaN))
        {
            run.OpenWindow();
            foreach (ref var spread in run.Spreads.AsSpan())
            {
                spread.Add(run.Stop - run.Clock, 0);
            }

            run.Clock = run.Stop;
            run.Watch?.Show(run.Clock, run.Time, run.State);
        }
    }
}
