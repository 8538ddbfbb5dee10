using EnsembleCluster.Numerics.Solving;

namespace EnsembleCluster.Equations.Compiling;

/// <summary>Watches a model file's rates and outputs through one run.</summary>
/// <param name="regime">Null if the rates have no switch.</param>
internal sealed class ModelWatch(Tables tables, Switchboard? ofRates, Regime? regime, double duration) : IWatch
{
    private readonly Lookout? forRates = ofRates is null ? null : new(tables, ofRates, fineness: 1);
    private SmoothStretches? ofOutputs;

    public double LongestStep => regime is { Relay.IsOn: true } ? regime.Relay.Step : double.PositiveInfinity;

    public Sighting Foresee(IPath path) =>
        tables.Model.InRates.HasTimeAlone ? forRates!.Survey(path, 0, 1, LeastShareOf(path)) : Sighting.Clear;

    public Sighting Survey(IPath path)
    {
        if (forRates is null)
        {
            return Sighting.Clear;
        }

        ofRates!.NoteTravel(path);
        return forRates.Survey(path, 0, 1, LeastShareOf(path));
    }

    public double OutputsAreSmoothUntil(IPath path, double from, double to)
    {
        ofOutputs ??= new(tables, tables.Model.InOutputs, duration);
        return regime is { Relay.IsOn: true } ? to : ofOutputs.Until(path, from, to);
    }

    public bool Arrive(double clock, Span<double> state, bool hasJumped) =>
        regime?.Arrive(clock, state, hasJumped) == true;

    public void TurnCorner(double clock, ReadOnlySpan<double> state) => regime?.Choose(clock, state, isCorner: true);

    private double LeastShareOf(IPath path) => Lookout.LeastShareOf(path, duration);
}
