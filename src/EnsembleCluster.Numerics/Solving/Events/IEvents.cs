namespace EnsembleCluster.Numerics.Solving;

/// <summary>What makes a problem's state jump, through one course. Times count from the course's start.</summary>
internal interface IEvents
{
    /// <summary>The time of the next event that is known ahead, or infinity.</summary>
    double Next { get; }

    /// <summary>Whether others may fall due on the way, so that a flow must show every step to these methods.</summary>
    bool AreSought { get; }

    /// <summary>
    /// The share of a step, up to its <see cref="IStep.Share"/>, at which an event first falls due; or infinity. It
    /// changes nothing, so the step may still be thrown away, or kept up to that share.
    /// </summary>
    double Search(IStep step);

    /// <summary>Follows a kept step. Returns whether an event is due at its end, where the flow stops.</summary>
    bool Pass(IStep step);

    /// <summary>Whether a condition that is now false would be true in a state, as one near a rough path.</summary>
    bool WouldFire(double time, ReadOnlySpan<double> values);

    /// <summary>Fires all that is due at the journey's time. It comes before and after every flow.</summary>
    void Fire(Journey journey);
}
