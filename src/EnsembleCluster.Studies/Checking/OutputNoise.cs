using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Equations;
using EnsembleCluster.Studies.Communities;

namespace EnsembleCluster.Studies.Checking;

/// <summary>
/// How near to 0 each of a model's outputs can be told from it. An output has the user's own unit, so 1e-9 may be a
/// rate per second, or all that is left of terms that cancel. Its values at other moments and states tell which.
/// </summary>
internal static class OutputNoise
{
    private const int Probes = 8;
    private const double OfNearbyValues = 1e-4;

    // For an output that dies away. It is smaller, since a run may start far above where it ends.
    private const double OfFirstValue = 1e-6;

    public static double[] Of(Community community, long run, double duration, CancellationToken cancellation)
    {
        var system = community.Draw(run);
        var dynamics = community.Dynamics(system, run);
        var end = dynamics.Run(new(duration) { Precision = SolverPrecision.Standard }, cancellation).End;
        var model = community.Model!.Bind(system, run);
        return Of(model, dynamics.Start.Values, end.Values, duration, dynamics.ClosingWindow);
    }

    /// <param name="start">With <paramref name="end"/>, a run's first and last state vectors.</param>
    public static double[] Of(BoundModel model, double[] start, double[] end, double duration, double window)
    {
        var noise = new double[model.Model.Outputs.Count];
        var outputs = new double[noise.Length];
        void Probe(double time, double[] state, double share)
        {
            model.MoveTo(model.Inputs.StartTime + time, state);
            model.Outputs(outputs);
            foreach (var (place, output) in outputs.Index().Where(one => double.IsFinite(one.Item)))
            {
                noise[place] = Math.Max(noise[place], share * Math.Abs(output));
            }
        }

        Probe(0, start, OfFirstValue);
        var random = Xoshiro.For(0, "probe");
        for (var probe = 0; probe < Probes; probe++)
        {
            var time = duration * (1 - (window * random.NextUniform()));
            Probe(time, Array.ConvertAll(end, value => value * random.NextUniform(0.5, 1)), OfNearbyValues);
        }

        return noise;
    }
}
