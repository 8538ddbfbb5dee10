using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// Finds where a switch first leaves its level along a path. A stretch is cleared by bounds and never by samples, so
/// a window is found however brief it is.
/// </summary>
internal sealed class CrossingSearch(Switchboard board)
{
    // No halving can clear a stretch along which an argument runs on its border.
    private const int MostHalvings = 100;
    private const int MostRefinements = 150;

    private readonly double[] state = new double[board.Probe.Slots.Length];

    // Once a crossing is found, others that are within rounding of it belong to the same moment.
    private readonly double[] allowance = new double[board.Switches.Count];
    private int halvings;

    /// <returns>The share that is just past the crossing, or null if there is none.</returns>
    public double? First(IPath path, double from, double to)
    {
        Array.Clear(allowance);
        halvings = 0;
        double? first = null;
        while (allowance.Length > 0 && Bracket(path, from, first ?? to, isEndInside: first is not null) is { } found)
        {
            first = Refine(path, found.Switch, found.Inside, found.Outside);
            Look(path, first.Value);
            for (var one = 0; one < allowance.Length; one++)
            {
                allowance[one] = board.Probe.ArgumentOf(one).Radius;
            }

            allowance[found.Switch] += Excess(found.Switch);
        }

        return first;
    }

    private (int Switch, double Inside, double Outside)? Bracket(IPath path, double from, double to, bool isEndInside)
    {
        if (!MayCross(path, from, to))
        {
            return null;
        }

        if (!isEndInside && CrossedAt(path, to) is >= 0 and var crossed)
        {
            return (crossed, from, to);
        }

        var middle = (from + to) / 2;
        if (++halvings > MostHalvings || middle <= from || middle >= to)
        {
            return null;
        }

        // A crossing at the middle is looked for at once, lest the first half use up the halvings.
        return CrossedAt(path, middle) is >= 0 and var early
            ? (early, from, middle)
            : Bracket(path, from, middle, isEndInside: true) ?? Bracket(path, middle, to, isEndInside: true);
    }

    private bool MayCross(IPath path, double from, double to)
    {
        board.Passages.RunOver(path, from, to, board.Levels);
        for (var one = 0; one < allowance.Length; one++)
        {
            // An argument that is exactly 0 at both ends compares something with itself, as B[j] >= B[l] can.
            var argument = board.Passages.ArgumentOf(one);
            var isSought = !board.IsSliding[one] && argument is not { Start: 0, End: 0 };
            if (isSought && board.Overshoot(one, argument.Range) > board.Slack[one] + allowance[one])
            {
                return true;
            }
        }

        return false;
    }

    private int CrossedAt(IPath path, double share)
    {
        Look(path, share);
        for (var one = 0; one < allowance.Length; one++)
        {
            if (!board.IsSliding[one] && Excess(one) > allowance[one])
            {
                return one;
            }
        }

        return -1;
    }

    // The Illinois form of false position, with a halving whenever it is slow. It aims a little past the border.
    private double Refine(IPath path, int one, double inside, double outside)
    {
        Look(path, outside);
        var region = board.Switches.RegionOf(one, board.Levels[one]);
        var isUpward = board.Probe.ArgumentOf(one).Value > region.High;
        (double Past, double Blur) Measure()
        {
            var argument = board.Probe.ArgumentOf(one);
            var past = isUpward ? argument.Value - region.High : region.Low - argument.Value;
            return (past - board.Slack[one], argument.Radius);
        }

        var (past, blur) = Measure();
        var beyond = past - (blur / 4);
        Look(path, inside);
        var before = Measure().Past - (Measure().Blur / 4);
        bool? lastWasOutside = null;
        var allowedWidth = 4 * (outside - inside);
        for (var round = 1; round <= MostRefinements && !(past > 0 && past <= blur / 2); round++)
        {
            var share = inside + ((outside - inside) * before / (before - beyond));
            var isOnTrack = share > inside && share < outside && outside - inside < allowedWidth;
            share = isOnTrack ? share : (inside + outside) / 2;
            allowedWidth *= 0.7;
            Look(path, share);
            (past, blur) = Measure();
            var isOutside = past > 0;
            var kept = isOutside == lastWasOutside ? 0.5 : 1;
            if (isOutside)
            {
                (outside, beyond, before) = (share, past - (blur / 4), before * kept);
            }
            else
            {
                (inside, before, beyond) = (share, past - (blur / 4), beyond * kept);
            }

            lastWasOutside = isOutside;
        }

        return outside;
    }

    private double Excess(int one) =>
        board.Overshoot(one, Bounds.Exactly(board.Probe.ArgumentOf(one).Value)) - board.Slack[one];

    private void Look(IPath path, double share)
    {
        path.Read(share, state);
        board.Look(path.ClockAt(share), state);
    }
}
