namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// Turns terms that don't vary into arrays, with each part in the smallest space that holds it: M[i]^0.25 is taken once
/// for a species, and not for each of its links. Nothing is reordered, so the values are the plain evaluator's.
/// </summary>
internal sealed class Constants
{
    private readonly Graph graph;
    private readonly Algebra algebra;
    private readonly Dictionary<Quantity, Node> onLinks = [];

    public Constants(ConstantPlan plan, Graph graph, Algebra algebra)
    {
        this.graph = graph;
        this.algebra = algebra;
        foreach (var quantity in plan.Model.Quantities.Where(plan.LinkFormulas.Contains))
        {
            onLinks[quantity] = algebra.Lift(Of(quantity.Cases[0].Body, Scope.Of(Space.Links)), Space.Links, [0, 1]);
        }
    }

    public Operand Of(Term term, Scope scope) => term switch
    {
        Reference reference => Of(reference, scope),
        { FreeSlots: 0 } => Table(term, scope),
        Unary unary => algebra.Apply(unary.Operation, scope, Of(unary.Operand, scope)),
        Binary binary => algebra.Apply(binary.Operation, scope, Of(binary.Left, scope), Of(binary.Right, scope)),
        Conditional choice =>
            algebra.Apply(Operation.Select, scope, [.. choice.Parts().Select(part => Of(part, scope))]),
        _ => Table(term, scope),
    };

    private Operand Table(Term term, Scope scope)
    {
        var (space, slots) = scope.Restrict(Scope.SlotsIn(term.FreeSlots));
        return new(graph.Table(term, space, slots), slots);
    }

    // The quantity is one array however it is indexed, so w[i,j] in one sum is the same as w[k,i] in another.
    private Operand Of(Reference reference, Scope scope)
    {
        var shape = reference.Target.Shape;
        var own = new Reference(
            reference.Target,
            reference.First is null ? null : new(0, shape.First),
            reference.Second is null ? null : new(1, shape.Second));
        var whole = onLinks.GetValueOrDefault(reference.Target)
            ?? graph.Table(own, Space.Of(shape), [.. Enumerable.Range(0, shape.IndexCount)]);
        var (space, slots) = scope.Restrict(reference.Slots());
        return new(algebra.Lift(new(whole, reference.Slots()), space, slots), slots);
    }
}
