
namespace EnsembleCluster.Equations;

internal sealed partial class BoundModel
{
    /// <summary>
    /// A term's value, without allocating. A term that varies is taken as of the last <see cref="MoveTo"/>.
    /// </summary>
    /// <param name="indices">
    /// Each free index's value, by its slot, in a span of <see cref="ModelLimits.Indices"/>. A reduction inside the
    /// term overwrites its own slot.
    /// </param>
    public double Evaluate(Term term, Span<int> indices) => term switch
    {
        Binary binary =>
            Operations.Apply(binary.Operation, Evaluate(binary.Left, indices), Evaluate(binary.Right, indices)),
        Reference reference => Read(reference, indices),
        ParameterValue parameter => parameters[parameter.Number],
        Constant constant => constant.Value,
        Unary unary => Operations.Apply(unary.Operation, Evaluate(unary.Operand, indices)),
        Conditional choice =>
            Evaluate(Evaluate(choice.Condition, indices) != 0 ? choice.Then : choice.Otherwise, indices),
        Reduction reduction => Reduce(reduction, indices),
        MemberCount count => Members(count.Domain, indices).Length,
        Membership test => Members(test.Domain, indices).BinarySearch(indices[test.Index.Slot]) >= 0 ? 1 : 0,
        Ordinal ordinal => indices[ordinal.Index.Slot] + 1,
        Draw draw => Draws.Of(
            draw.Distribution,
            Evaluate(draw.First, indices),
            Evaluate(draw.Second, indices),
            streamKeys[draw.Stream],
            indices[..draw.IndexCount]),
        FreshDraw draw => Draws.Of(
            draw.Distribution,
            Evaluate(draw.First, indices),
            Evaluate(draw.Second, indices),
            Draws.Keyed(streamKeys[draw.Stream], (long)FiringKey),
            indices[..draw.IndexCount]),
        Forced forced => forcing.ValueOf(forced, time),
        _ => time,
    };

    private double Read(Reference reference, ReadOnlySpan<int> indices)
    {
        var first = reference.First is null ? 0 : indices[reference.First.Slot];
        var place = reference.Second is null
            ? first
            : PlaceOf(reference.Target.Shape, first, indices[reference.Second.Slot]);
        return place < 0 ? 0 : ValuesOf(reference.Target)[place];
    }

    private double Reduce(Reduction reduction, Span<int> indices)
    {
        var members = Members(reduction.Domain, indices);
        var joining = Operations.Joining(reduction.Operation);
        var result = reduction.Operation == ReductionOperation.Product ? 1.0 : 0.0;
        for (var place = 0; place < members.Length; place++)
        {
            indices[reduction.Index.Slot] = members[place];
            var value = Evaluate(reduction.Body, indices);
            result = place == 0 ? value : Operations.Apply(joining, result, value);
        }

        return result;
    }

    private void WorkOut(Quantity quantity)
    {
        var storage = Storage(quantity);
        var given = quantity.Role switch
        {
            QuantityRole.Mass => Inputs.Masses,
            QuantityRole.Strength => Inputs.Strengths,
            QuantityRole.Level => Web.Levels(),
            _ => default,
        };
        given.Span.CopyTo(storage);
        for (var place = 0; place < quantity.Cases.Count; place++)
        {
            WorkOut(quantity.Cases[place], quantity.Shape, storage);
        }

        if (quantity.Column is { } column && Inputs.Values?.GetValueOrDefault(column) is { } listed)
        {
            foreach (var (first, second, value) in listed)
            {
                if (PlaceOf(quantity.Shape, first, second) is >= 0 and var place)
                {
                    storage[place] = quantity.Role == QuantityRole.Listed ? 1 : value;
                }
            }
        }
    }

    private void WorkOut(Case one, Shape shape, double[] storage)
    {
        Span<int> indices = stackalloc int[ModelLimits.Indices];
        if (shape.Kind == ShapeKind.Whole)
        {
            storage[0] = Evaluate(one.Body, indices);
            return;
        }

        foreach (var first in Members(one.Indices[0].Domain, indices))
        {
            indices[0] = first;
            if (shape.Kind == ShapeKind.Single)
            {
                storage[first] = Evaluate(one.Body, indices);
                continue;
            }

            foreach (var second in Members(one.Indices[1].Domain, indices))
            {
                indices[1] = second;
                storage[PlaceOf(shape, first, second)] = Evaluate(one.Body, indices);
            }
        }
    }
}
