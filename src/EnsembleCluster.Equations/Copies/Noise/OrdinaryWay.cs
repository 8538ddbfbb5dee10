using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Equations.Compiling;
using EnsembleCluster.Numerics.Solving;
using EnsembleCluster.Numerics.Solving.Lanes;
using EnsembleCluster.Numerics.Solving.Noise;

namespace EnsembleCluster.Equations.Copies;

/// <summary>What the ordinary path does for a noisy copy.</summary>
internal static class OrdinaryWay
{
    // Under noise it says no more than that the precision is the standard one.
    private const double Tolerance = 1e-9;

    /// <summary>Gives what shows a lane's steps to its copy's observers.</summary>
    public static RetoldSteps Watch(CheckedModel model, NoisyCopy run)
    {
        var (system, course) = CourseOf(model, run);
        var equations = new NoisyFileModel<PortableLanes<double>>(system, course.Duration);
        return new(course with { Observers = run.Copy.Observers }, equations, run.State);
    }

    /// <summary>
    /// Follows a copy from where it left its lane to its end. To solve it again from its start would bias the ensemble:
    /// a sensitive run would take another course, and so those that turn odd would be thinned out.
    /// </summary>
    /// <returns>The last values, or null if it fails.</returns>
    public static double[]? Finish(
        NoisySolver solver, NoisyCopy run, double[] lowest, double[] highest, CancellationToken cancellation)
    {
        try
        {
            var course = CourseOf(solver.Equations.Model.Template.Model, run).Course;
            var (sums, outputs) = (solver.Window.Sums, solver.Equations.Outputs.Length);
            var opening = Math.Max(run.Copy.Opening - run.Time, 0);
            var means = new OutputMeans(outputs, opening, course.Duration) { Cancellation = cancellation };
            var window = new RestOfWindow(sums, course, opening, run, lowest, highest);
            var onlookers = run.Copy.Observers.Select(observer => new Later(observer, run.Time, run.Copy.Duration));
            var end = Integrator.Run(course with { Observers = [window, means, .. onlookers] }, cancellation);
            foreach (var (output, mean) in means.Means.Index())
            {
                run.Integrals[sums.Length + output] += mean * (course.Duration - opening);
            }

            foreach (var (population, time) in end.LossTimes.Index().Where(one => !run.IsLost(one.Index)))
            {
                run.LossTimes[population] = Math.Min(run.Time + time, run.Copy.Duration);
            }

            return end.Values;
        }
        catch (NumericalFailureException)
        {
            return null;
        }
    }

    private static (ModelSystem System, Course Course) CourseOf(CheckedModel model, NoisyCopy run)
    {
        var system = new ModelSystem(new(model, run.Copy.Inputs), run.Copy.Biomasses.Span, run.Copy.Threshold);
        var left = run.Copy.Duration - run.Time;
        return (system, new(system.ProblemFor(left), [.. run.Values()], left, Tolerance) { Origin = run.Clock });
    }

    /// <summary>Adds to the integrals, the spreads and the ranges of the sums.</summary>
    private sealed class RestOfWindow(
        NoisySum[] sums, Course course, double opening, NoisyCopy run, double[] lowest, double[] highest)
        : WindowQuadrature(opening, course.Duration)
    {
        private readonly double[] values = new double[course.Start.Length];

        public override void Observe(IStep step)
        {
            base.Observe(step);
            for (var sum = 0; sum < sums.Length && step.IsRough && step.Time >= Opening; sum++)
            {
                (lowest[sum], highest[sum]) = step.Widen(sums[sum].Places, lowest[sum], highest[sum]);
            }
        }

        protected override void Add(IStep step, double share, double weight)
        {
            step.Read(share, values);
            for (var sum = 0; sum < sums.Length; sum++)
            {
                var total = sums[sum].In(values);
                run.Integrals[sum] += weight * total;
                if (sum < run.Spreads.Length)
                {
                    run.Spreads[sum].Add(weight, total);
                }

                (lowest[sum], highest[sum]) = (Math.Min(lowest[sum], total), Math.Max(highest[sum], total));
            }
        }
    }

    /// <summary>Shows an observer the steps of a course that began some way into its run.</summary>
    private sealed class Later(IObserver observer, double delay, double duration) : IObserver, IStep
    {
        private IStep step = null!;

        public double Time => delay + step.Time;

        public double Length => step.Length;

        public double Share => step.Share;

        public double End => Math.Min(delay + step.End, duration);

        public double Unit => step.Unit;

        public bool IsFinal => step.IsFinal;

        public bool IsRough => step.IsRough;

        public ReadOnlySpan<int> AmountVariables => step.AmountVariables;

        public void Observe(IStep step)
        {
            this.step = step;
            observer.Observe(this);
        }

        public ReadOnlySpan<double> Amounts(double share) => step.Amounts(share);

        public void Read(double share, Span<double> values) => step.Read(share, values);

        public double OutputsAreSmoothUntil(double from) => step.OutputsAreSmoothUntil(from);

        public void Outputs(double share, Span<double> outputs) => step.Outputs(share, outputs);
    }
}
