namespace EnsembleCluster.Equations.Copies;

/// <summary>A channel in lanes, with what its set needs to know of each firing.</summary>
internal abstract class LaneChannel(Channel channel, RowLayout layout)
{
    public Channel Channel => channel;

    /// <summary>The next firing's number, as a whole number's bits. It is kept up only if the set draws.</summary>
    public Row Number { get; } = layout.Take();

    /// <summary>The t that its set sees.</summary>
    public abstract Formula Clock { get; }

    /// <inheritdoc cref="Firing.Key"/>
    public abstract Formula FiringKey { get; }

    public static int[] IndicesOf(Channel channel) =>
        [channel.First, channel.Second, .. new int[ModelLimits.Indices - 2]];

    /// <summary>Sets its rows for a copy's start.</summary>
    public abstract void Start(EventCopy copy, BoundModel bound);
}
