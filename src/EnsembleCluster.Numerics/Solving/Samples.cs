using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Numerics.Solving;

/// <summary>Some quantities at each of a rising list of times, as <see cref="Retracer"/> finds them.</summary>
internal sealed class Samples
{
    /// <param name="times">One that passes the course's end by rounding is taken as the end.</param>
    /// <param name="read">Gives the quantities from the course's values, which its outputs follow.</param>
    public Samples(
        Course course,
        IReadOnlyList<double> times,
        int outputs,
        int quantities,
        Func<double[], double[]> read,
        CancellationToken cancellation)
    {
        Values = new double[quantities][];
        foreach (ref var values in Values.AsSpan())
        {
            values = new double[times.Count];
            Array.Fill(values, double.NaN);
        }

        void Keep(int time, double[] found)
        {
            var values = read(found);
            for (var quantity = 0; quantity < quantities; quantity++)
            {
                Values[quantity][time] = values[quantity];
            }
        }

        double[] within = [.. times.Select(time => Math.Clamp(time, 0, course.Duration))];
        Observer = new Retracer(course, within, outputs, Keep, cancellation);
    }

    /// <summary>It takes the samples as it is shown the course.</summary>
    public IObserver Observer { get; }

    /// <summary>Each quantity's, in the order of time. They are NaN where the course hasn't been.</summary>
    public double[][] Values { get; }

    /// <summary>Follows a course that has no outputs and no other observers.</summary>
    public static double[][] Along(
        Course course,
        IReadOnlyList<double> times,
        int quantities,
        Func<double[], double[]> read,
        CancellationToken cancellation) => new Samples(course, times, 0, quantities, read, cancellation)
        .Take(observer => Integrator.Run(course with { Observers = [observer] }, cancellation));

    /// <summary>Gives <see cref="Values"/>, and never fails.</summary>
    /// <param name="run">Follows the course with the given observer.</param>
    public double[][] Take(Action<IObserver> run)
    {
        try
        {
            run(Observer);
        }
        catch (NumericalFailureException)
        {
            // Looking at a run must not turn it into a failure.
        }

        return Values;
    }
}
