namespace EnsembleCluster.Ecology.Numerics.Ode;

/// <summary>A one-step method with an estimate of its own error.</summary>
internal abstract class Stepper(OdeSystem system, int size)
{
    /// <summary>Where the last attempt ended.</summary>
    public double[] Next { get; } = new double[size];

    /// <summary>The power of the step size that the error estimate grows with.</summary>
    public abstract int ErrorOrder { get; }

    /// <summary>The work of one attempt, roughly, where an explicit one is 1.</summary>
    public abstract int Cost { get; }

    protected OdeSystem System => system;

    /// <summary>Attempts a step, and returns its largest error over the variables' scales, or NaN.</summary>
    public abstract double Try(double[] state, double step);

    /// <summary>Says that the next attempt starts from <see cref="Next"/>.</summary>
    public abstract void Accept();

    /// <summary>Adds <paramref name="factor"/> times the weighted sum of the first stages to a vector.</summary>
    protected static void AddStages(Span<double> sum, double factor, double[] weights, double[][] stages)
    {
        for (var stage = 0; stage < weights.Length; stage++)
        {
            var (weight, values) = (factor * weights[stage], stages[stage]);
            for (var i = 0; i < sum.Length; i++)
            {
                sum[i] += weight * values[i];
            }
        }
    }

    protected double Relative(ReadOnlySpan<double> errors, ReadOnlySpan<double> state)
    {
        var largest = 0.0;
        for (var i = 0; i < errors.Length; i++)
        {
            var scale = system.Scale(i, Math.Max(Math.Abs(state[i]), Math.Abs(Next[i])));
            largest = Math.Max(largest, double.IsFinite(Next[i]) ? Math.Abs(errors[i]) / scale : double.NaN);
        }

        return largest;
    }
}
