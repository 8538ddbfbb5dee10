namespace EnsembleCluster.Equations.Copies;

/// <summary>A random event in lanes, timed by a <see cref="LaneWait"/> or a <see cref="LanePool"/>.</summary>
internal sealed class RandomChannel(Channel channel, UnrolledModel model) : LaneChannel(channel, model.Layout)
{
    public Formula Rate { get; } = model.Of(((AtRandom)channel.Event.Trigger).Term, IndicesOf(channel));

    /// <summary>The rate plus 0, for a divisor: N (N - 1) is -0 where N is 0. A product pays nothing for it.</summary>
    public Formula RateOrZero =>
        Formula.Of(FormulaKind.MultiplyAdd, [.. Rate.Kind == FormulaKind.Multiply ? Rate.Inputs : [Rate, 1], 0]);

    // The step puts the moment of its event in the place of the model's time.
    public override Formula Clock => model.Time;

    public override Formula FiringKey => KeyedFormulas.Keyed(Formula.OfBits(0), Number);

    public override void Start(EventCopy copy, BoundModel bound) => copy.BitsOf(Number) = 1;
}
