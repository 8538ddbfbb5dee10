namespace EnsembleCluster.Numerics.Solving;

/// <summary>Moves a course's state between its jumps, and shows each step that it keeps to the observers.</summary>
internal interface IFlow
{
    /// <summary>Moves the journey on to a time, or to an earlier one at which an event falls due.</summary>
    /// <returns>False if the course was found futile on the way.</returns>
    bool Advance(Journey journey, double end, CancellationToken cancellation);
}
