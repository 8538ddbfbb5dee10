using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Ecology.Dynamics;

/// <summary>Finds each species' least and greatest biomass over the closing window, and how much it varies.</summary>
internal sealed class RangeFinder(int species, Course course, double opening)
    : WindowQuadrature(opening, course.Duration), IRanges
{
    private const int Pieces = 12;

    private readonly double[] lowest = [.. Enumerable.Repeat(double.PositiveInfinity, species)];
    private readonly double[] highest = new double[species];
    private readonly TimeMoments[] moments = new TimeMoments[species];
    private readonly double[][] along =
        [.. Enumerable.Range(0, Pieces + 1).Select(_ => new double[course.Start.Length])];

    private readonly double blur = course.Blur;
    private double covered;

    public override void Observe(IStep step)
    {
        if (step.End <= Opening + blur)
        {
            return;
        }

        base.Observe(step);
        var from = Math.Max(0, (Opening - step.Time) / step.Length);
        if (step.IsFinal)
        {
            IncludeEnds(step, from);
            return;
        }

        for (var moment = 0; moment <= Pieces; moment++)
        {
            step.Read(from + ((step.Share - from) * moment / Pieces), along[moment]);
        }

        for (var i = 0; i < species; i++)
        {
            Include(i, along[0][i]);
            Include(i, along[Pieces][i]);
            for (var moment = 1; moment < Pieces; moment++)
            {
                Include(i, along[moment][i]);
                IncludeTurn(i, along[moment - 1][i], along[moment][i], along[moment + 1][i]);
            }
        }
    }

    public BiomassRange[] FindRanges(DynamicsOutcome outcome, CancellationToken cancellation)
    {
        // An event at the very end is seen by no step.
        for (var i = 0; course.Problem.IsEventful && i < species; i++)
        {
            Include(i, outcome.FinalBiomasses[i]);
        }

        // No steps are taken once every species is lost.
        if (Length - covered > 1e-9 * Length)
        {
            Array.Clear(lowest);
            Accumulate(new double[species], Length - covered);
        }

        return [.. Enumerable.Range(0, species).Select(i => new BiomassRange(
            outcome.Survived(i) ? Math.Min(lowest[i], highest[i]) : 0,
            highest[i],
            moments[i].Deviation / moments[i].Mean))];
    }

    protected override void Add(IStep step, double share, double weight)
    {
        step.Read(share, along[0]);
        Accumulate(along[0], weight);
    }

    private void Accumulate(double[] biomasses, double weight)
    {
        covered += weight;
        for (var i = 0; i < species; i++)
        {
            moments[i].Add(weight, biomasses[i]);
        }
    }

    // Such a step is level, or too rough for a parabola.
    private void IncludeEnds(IStep step, double from)
    {
        step.Read(from, along[0]);
        step.Read(step.Share, along[1]);
        for (var i = 0; i < species; i++)
        {
            Include(i, along[0][i]);
            Include(i, along[1][i]);
            if (step.IsRough && from == 0)
            {
                (lowest[i], highest[i]) = step.Widen([i], lowest[i], highest[i]);
            }
        }
    }

    private void Include(int i, double biomass)
    {
        lowest[i] = Math.Min(lowest[i], biomass);
        highest[i] = Math.Max(highest[i], biomass);
    }

    // A peak or a trough between three moments is the vertex of the parabola through their logarithms.
    private void IncludeTurn(int i, double before, double middle, double after)
    {
        var turns = (middle > before && middle > after) || (middle < before && middle < after);
        if (turns && before > 0 && middle > 0 && after > 0)
        {
            var rise = Portable.Log(after / middle);
            var fall = Portable.Log(before / middle);
            var shift = (rise - fall) * (rise - fall) / (-8 * (rise + fall));
            Include(i, double.IsFinite(shift) ? middle * Portable.Exp(shift) : middle);
        }
    }
}
