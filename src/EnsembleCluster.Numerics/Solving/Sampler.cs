namespace EnsembleCluster.Numerics.Solving;

/// <summary>Keeps the values at each of a rising list of times. At an intervention they are those after it.</summary>
/// <param name="blur">The course's <see cref="Course.Blur"/>.</param>
internal sealed class Sampler(IReadOnlyList<double> times, int variables, double blur = 0) : IObserver
{
    private readonly List<double[]> samples = [];

    public IReadOnlyList<double[]> Samples => samples;

    public void Observe(IStep step)
    {
        while (samples.Count < times.Count && times[samples.Count] < step.End - blur)
        {
            var values = new double[variables];
            step.Read(Math.Max(0, times[samples.Count] - step.Time) / step.Length, values);
            samples.Add(values);
        }
    }

    public void Reach(double time, double[] values)
    {
        while (samples.Count < times.Count && times[samples.Count] <= time + blur)
        {
            // An earlier time that no step covered is one at which nothing was left.
            samples.Add(times[samples.Count] >= time - blur ? [.. values] : new double[variables]);
        }
    }
}
