using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Numerics.Solving;

/// <summary>
/// Finds a state that is trapped where a divisor is 0. The rates are infinite there and lead to it from both sides, so
/// the solution ends. Steps would hop to and fro across it, until by chance one landed far away.
/// </summary>
internal static unsafe class Pole
{
    // The rate at the state must be this many times those to either side. By a stiff equilibrium it is the smallest.
    private const double Peak = 3;

    /// <param name="tolerance">Of the steps, which sets how far they hop.</param>
    public static bool Traps<T>(Model<T> model, double clock, double tolerance)
        where T : unmanaged, ILanes<T>
    {
        using var arena = new Arena();
        T* here = arena.Take<T>(model.Height), point = arena.Take<T>(model.Height), there = arena.Take<T>(model.Height);
        model.Rates(clock, model.State, here);
        var (fastest, speed) = (0, 0.0);
        for (var slot = 0; slot < model.Slots; slot++)
        {
            var weight = model.ErrorWeight(slot / T.Count, 0);
            var own = Math.Abs(T.Read(here, slot) * T.Read(&weight, slot % T.Count));
            (fastest, speed) = own > speed ? (slot, own) : (fastest, speed);
        }

        double ShareOfRateAfter(double time)
        {
            for (var v = 0; v < model.Height; v++)
            {
                point[v] = T.Fma(here[v], time, model.State[v]);
            }

            model.Rates(clock, point, there);
            return T.Read(there, fastest) / T.Read(here, fastest);
        }

        var reach = Math.Clamp(100 * tolerance, 1e-4, 0.03) / speed;
        return speed > 0
            && ShareOfRateAfter(reach) is < 0 and > -1 / Peak
            && ShareOfRateAfter(-reach) is > 0 and < 1 / Peak;
    }
}
