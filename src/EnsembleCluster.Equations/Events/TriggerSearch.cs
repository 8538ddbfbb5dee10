using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// Follows the conditions and the rates that change along a step, to where an event first falls due. The step is cut
/// into stretches in which no comparison flips, so that a brief window is found, and a rate is smooth.
/// </summary>
internal sealed class TriggerSearch(
    ModelSystem system, Course course, BoundModel evaluator, Alarm[] alarms, Wait[] waits)
{
    private const int HalvingsOfRoughPath = 20;
    private const double MostPieces = 5e6;

    private readonly SmoothStretches stretches = new(system.Tables, system.Tables.Model.InTriggers, course.Duration);
    private readonly HeldPath timeAlone = new(course.Origin, null);
    private readonly double[] values = new double[course.Start.Length];
    private readonly bool[] holding = new bool[alarms.Length], turned = new bool[alarms.Length];
    private readonly HazardSums hazards = new(waits);
    private IStep step = null!;
    private IPath path = null!;
    private (double Time, double Length, double Share) searched = (double.NaN, 0, 0);
    private int pieces;

    /// <inheritdoc cref="IEvents.Search"/>
    public double Search(IStep along)
    {
        step = along;
        path = step.Path ?? timeAlone.Along(step.Time, step.Length);
        hazards.Begin(step.Length, step.IsRough, ReadRates);
        for (var place = 0; place < alarms.Length; place++)
        {
            holding[place] = alarms[place].Holds;
        }

        var found = TurnsTrueAt(0) ? 0 : double.PositiveInfinity;
        for (var from = 0.0; from < step.Share && found > 1;)
        {
            var to = Math.Max(stretches.Until(path, from, step.UnbrokenUntil(from)), Math.BitIncrement(from));
            found = Within(from, to);
            from = to;
            if (from < step.Share && ++pieces > MostPieces)
            {
                throw EventFaults.TooRestless(path.ClockAt(from));
            }
        }

        searched = (step.Time, step.Length, Math.Min(found, step.Share));
        return found;
    }

    /// <summary>Follows a step that is kept, and lists the channels that are due at its end.</summary>
    public void Pass(IStep kept, List<Alarm> dueAlarms, List<Wait> dueWaits)
    {
        if (searched != (kept.Time, kept.Length, kept.Share))
        {
            Search(kept);
        }

        searched.Time = double.NaN;
        if (hazards.Fault is var (wait, share, rate) && share < kept.Share)
        {
            throw EventFaults.BadRate(wait.Channel, evaluator, rate, path.ClockAt(share));
        }

        hazards.Spend(dueWaits);
        for (var place = 0; place < alarms.Length; place++)
        {
            if (turned[place])
            {
                dueAlarms.Add(alarms[place]);
            }

            alarms[place].Holds = holding[place];
        }
    }

    private double Within(double from, double to)
    {
        var end = step.IsRough && alarms.Length > 0 && IsTurnedAt(to) ? Narrowed(from, to) : to;
        var reached = Math.Min(end, hazards.Add(from, end));
        return TurnsTrueAt(reached) || hazards.IsSpent ? reached : double.PositiveInfinity;
    }

    // A rough path has no bounds to search by.
    private double Narrowed(double before, double after)
    {
        for (var halving = 0; halving < HalvingsOfRoughPath; halving++)
        {
            var middle = (before + after) / 2;
            (before, after) = IsTurnedAt(middle) ? (before, middle) : (middle, after);
        }

        return after;
    }

    private bool IsTurnedAt(double share)
    {
        MoveTo(share);
        return alarms.Index().Any(one => !holding[one.Index] && one.Item.HoldsIn(evaluator));
    }

    // It also notes each condition that has turned false, and so can fire again.
    private bool TurnsTrueAt(double share)
    {
        if (alarms.Length == 0)
        {
            return false;
        }

        MoveTo(share);
        var isTurned = false;
        for (var place = 0; place < alarms.Length; place++)
        {
            var holds = alarms[place].HoldsIn(evaluator);
            turned[place] = holds && !holding[place];
            isTurned |= turned[place];
            holding[place] = holds;
        }

        return isTurned;
    }

    private void ReadRates(double share, double[] rates)
    {
        MoveTo(share);
        for (var place = 0; place < waits.Length; place++)
        {
            rates[place] = waits[place].Channel.Evaluate(waits[place].Term, evaluator);
        }
    }

    private void MoveTo(double share)
    {
        step.Read(share, values);
        evaluator.MoveWith(path.ClockAt(share), values, system.Events.OfTriggers);
    }
}
