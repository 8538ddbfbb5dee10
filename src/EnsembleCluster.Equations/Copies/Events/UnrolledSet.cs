namespace EnsembleCluster.Equations.Copies;

/// <summary>What one channel's set gives to each state, as <see cref="Setter"/> would.</summary>
internal sealed class UnrolledSet
{
    private readonly UnrolledModel model;
    private readonly Dictionary<int, (Formula Value, int Specificity)> winners = [];
    private readonly Rewriting atFiring;

    /// <param name="keyOf">Gives the row that has a stream's key.</param>
    public UnrolledSet(UnrolledModel model, LaneChannel channel, Func<int, Row> keyOf)
    {
        this.model = model;
        Channel = channel;
        atFiring = Rewriting.Replacing([model.Time], [channel.Clock]);
        model.Drawing = (draw, indices) =>
        {
            Draws = true;
            var key = KeyedFormulas.Keyed(keyOf(draw.Stream), channel.FiringKey);
            var (first, second) = (model.Of(draw.First, indices), model.Of(draw.Second, indices));
            return KeyedFormulas.Draw(draw.Distribution, first, second, key, indices[..draw.IndexCount]);
        };
        foreach (var assignment in channel.Channel.Event.Assignments)
        {
            Loop(assignment, 0, LaneChannel.IndicesOf(channel.Channel));
        }
    }

    public LaneChannel Channel { get; }

    public bool Draws { get; private set; }

    /// <summary>Whether two lines give one element a value each, which must then agree at every firing.</summary>
    public bool HasRivals { get; private set; }

    /// <summary>All that is worked out, which must be finite even if a more specific line replaces it.</summary>
    public List<Formula> Values { get; } = [];

    /// <summary>Null if the state at this place is left as it is.</summary>
    public Formula? ValueAt(int place) => winners.GetValueOrDefault(place).Value;

    private void Loop(Assignment assignment, int depth, int[] indices)
    {
        if (depth == assignment.Loops.Count)
        {
            Set(assignment, indices);
            return;
        }

        var (index, domain) = assignment.Loops[depth];
        foreach (var member in model.Template.Members(domain, indices))
        {
            indices[index.Slot] = member;
            Loop(assignment, depth + 1, indices);
        }
    }

    private void Set(Assignment assignment, int[] indices)
    {
        var (bound, (target, first, second)) = (model.Template, assignment.Target);
        var element = bound.PlaceOf(target.Shape, indices[first?.Slot ?? 0], indices[second?.Slot ?? 0]);
        var place = bound.OffsetOf(bound.Model.States.First(state => state.Value == target)) + element;
        var earlier = winners.TryGetValue(place, out var winner) ? winner.Specificity : -1;
        if (element >= 0 && earlier <= assignment.Specificity)
        {
            HasRivals |= earlier == assignment.Specificity;
            Values.Add(atFiring.Of(model.Of(assignment.Value, indices)));
            winners[place] = (Values[^1], assignment.Specificity);
        }
    }
}
