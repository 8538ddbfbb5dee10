using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Equations;

/// <summary>One firing of a channel.</summary>
/// <param name="Key">Tells its draws from those of the channel's other firings.</param>
internal readonly record struct Firing(Channel Channel, double Clock, ulong Key);

/// <summary>Gives the states the values that an event sets. Every right side sees the state before the event.</summary>
internal sealed class Setter(BoundModel bound, EventPlan plan)
{
    private readonly Dictionary<Quantity, int> offsets =
        bound.Model.States.ToDictionary(one => one.Value, bound.OffsetOf);

    // For each number of a state vector, the firing that last set it, and how specifically.
    private readonly (long Firing, int Specificity)[] marks = new (long, int)[bound.StateCount];
    private readonly int[] indices = new int[ModelLimits.Indices];
    private long count;

    /// <exception cref="NumericalFailureException">A value is not finite, or an element gets two.</exception>
    public void Apply(Firing firing, double[] values)
    {
        count++;
        var one = firing.Channel.Event;
        bound.MoveWith(firing.Clock, values, plan.OfSet(one));
        bound.FiringKey = firing.Key;
        indices[0] = firing.Channel.First;
        indices[1] = firing.Channel.Second;
        for (var place = 0; place < one.Assignments.Count; place++)
        {
            Loop(one.Assignments[place], 0, firing, values);
        }
    }

    private void Loop(Assignment assignment, int depth, Firing firing, double[] values)
    {
        if (depth == assignment.Loops.Count)
        {
            Set(assignment, firing, values);
            return;
        }

        var (index, domain) = assignment.Loops[depth];
        foreach (var member in bound.Members(domain, indices))
        {
            indices[index.Slot] = member;
            Loop(assignment, depth + 1, firing, values);
        }
    }

    private void Set(Assignment assignment, Firing firing, double[] values)
    {
        var (state, first, second) = assignment.Target;
        var element = bound.PlaceOf(state.Shape, indices[first?.Slot ?? 0], indices[second?.Slot ?? 0]);
        if (element < 0)
        {
            return;
        }

        var place = offsets[state] + element;
        var earlier = marks[place].Firing == count ? marks[place].Specificity : -1;
        if (earlier > assignment.Specificity)
        {
            return;
        }

        var value = bound.Evaluate(assignment.Value, indices);
        if (!double.IsFinite(value) || (earlier == assignment.Specificity && value != values[place]))
        {
            throw Failure(assignment, firing, element, value);
        }

        marks[place] = (count, assignment.Specificity);
        values[place] = value;
    }

    private NumericalFailureException Failure(Assignment assignment, Firing firing, int element, double value)
    {
        var state = assignment.Target.Target;
        var (first, second) = bound.ElementAt(state.Shape, element);
        var name = state.Name + bound.NameOfElement(state.Shape, first, second);
        var sets = $"At t = {firing.Clock:g6}, {firing.Channel.NameIn(bound)} sets {name}";
        return new(double.IsFinite(value)
            ? $"{sets} twice, to different values. Set it in one line, or guard its trigger with (i != j)."
            : $"{sets} to a value that is not finite, because {NonFinite.InTerm(bound, assignment.Value, indices)}.");
    }
}
