namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// Turns a model's terms into arrays. Definitions are written out where they are used, so that a sum over links of
/// separate factors, as most feeding terms are, becomes a product of a constant matrix and a vector.
/// </summary>
internal sealed class Lowerer
{
    private static readonly IndexVariable AnySpecies = new(0, null);

    private readonly ConstantPlan plan;
    private readonly Graph graph;
    private readonly Algebra algebra;
    private readonly Constants constants;
    private readonly Node producers, consumers;

    // Each varying quantity, with its key's indices in slots 0 and 1.
    private readonly Dictionary<Quantity, Monomial[]> written = [];

    public Lowerer(ConstantPlan plan, Graph graph)
    {
        var model = plan.Model;
        this.plan = plan;
        this.graph = graph;
        algebra = new(graph);

        // A sum is taken in the order of its nodes' numbers, so its bits depend on the populations coming first.
        Node[] amounts =
        [
            .. model.States.TakeWhile(state => state.IsLogarithm)
                .Select((state, place) => algebra.AmountOf(graph.State(place, state))),
        ];
        constants = new(plan, graph, algebra);
        producers = OfSpecies(new Membership(AnySpecies, new GroupDomain(SpeciesGroup.Producers)));
        consumers = OfSpecies(new Membership(AnySpecies, new GroupDomain(SpeciesGroup.Consumers)));
        foreach (var (place, state) in model.States.Index())
        {
            var node = state.IsLogarithm ? amounts[place] : graph.State(place, state);
            written[state.Value] = [Monomial.Of(new(node, KeySlots(state.Value)))];
        }

        foreach (var quantity in model.Quantities.Where(one => one.Varies && one.Role == QuantityRole.Defined))
        {
            written[quantity] = algebra.Bounded(Cases(quantity), Scope.Of(Space.Of(quantity.Shape)));
        }
    }

    public Node ValueOf(Quantity quantity) => ArrayOf(Cases(quantity), quantity);

    /// <summary>The rate of what is solved for: of a logarithm, the state's rate divided by the state.</summary>
    public Node RateOf(State state)
    {
        if (!state.IsLogarithm)
        {
            return ValueOf(state.Rate);
        }

        var inverse = written[state.Value][0].ToThe(-1);
        return ArrayOf([.. Cases(state.Rate).Select(inverse.Times)], state.Rate);
    }

    /// <summary>Whether every term of a state's rate has the state as a factor, so that it never reaches 0.</summary>
    public bool IsProportional(State state)
    {
        var value = written[state.Value][0].Factors[0].Operand;
        return Cases(state.Rate).All(term => term.Factors.Any(factor => factor.Operand == value && factor.Power > 0));
    }

    private static int[] KeySlots(Quantity quantity) => [.. Enumerable.Range(0, quantity.Shape.IndexCount)];

    private static Monomial[] Only(Operand operand) => [Monomial.Of(operand)];

    private static Monomial[] Negated(Monomial[] sum) =>
        [.. sum.Select(term => term with { Coefficient = -term.Coefficient })];

    private Node OfSpecies(Term term) => graph.Table(term, Space.Species, [0]);

    private Node ArrayOf(Monomial[] sum, Quantity quantity)
    {
        var space = Space.Of(quantity.Shape);
        return algebra.Lift(algebra.Collapse(sum, Scope.Of(space)), space, KeySlots(quantity));
    }

    private Monomial[] Cases(Quantity quantity) =>
    [
        .. quantity.Cases.SelectMany(one =>
        {
            var scope = one.Indices.Aggregate(Scope.Empty, (outer, next) => outer.With(next.Index, next.Domain));
            var guards = one.Indices.SelectMany(next => MembershipOf(next.Index, next.Domain, scope)).ToList();
            return Lower(one.Body, scope).Select(term => term.GuardedBy(guards));
        }),
    ];

    private Operand[] MembershipOf(IndexVariable index, Domain domain, Scope scope) => domain switch
    {
        GroupDomain { Group: SpeciesGroup.Producers } => [new(producers, index.Slot)],
        GroupDomain { Group: SpeciesGroup.Consumers } => [new(consumers, index.Slot)],
        MemberDomain or PartDomain => [constants.Of(new Membership(index, domain), scope)],
        _ => [],
    };

    private Monomial[] Lower(Term term, Scope scope) => term switch
    {
        Constant constant => constant.Value == 0 ? [] : [Monomial.One with { Coefficient = constant.Value }],
        Unary { Operation: UnaryOperation.Negate } negation => Negated(Lower(negation.Operand, scope)),
        Binary { Operation: BinaryOperation.Multiply } product =>
            algebra.Multiply(Lower(product.Left, scope), Lower(product.Right, scope), scope),
        Binary { Operation: BinaryOperation.Divide } ratio =>
            algebra.Multiply(Lower(ratio.Left, scope), algebra.Raise(Lower(ratio.Right, scope), -1, scope), scope),
        Reference reference => Refer(reference, scope),
        { Varies: false } => Only(constants.Of(term, scope)),

        // By a reciprocal, 49 / 49 would be a little under 1.
        Unary(>= UnaryOperation.Floor and var rounding, Binary(BinaryOperation.Divide, var above, var below)) =>
            Only(algebra.Apply(rounding, scope, Quotient(above, below, scope))),
        Unary unary => Only(algebra.Apply(unary.Operation, scope, OperandOf(unary.Operand, scope))),
        Binary binary => Lower(binary, scope),
        Conditional choice =>
            Apply(Operation.Select, scope, Corners.ConditionOf(choice), choice.Then, choice.Otherwise),

        // One that picks a member may pick none, and then no factor may be taken out of it.
        Reduction { Operation: ReductionOperation.Sum, Domain: not (MemberDomain or ShiftDomain) } sum =>
            Sum(sum, scope),
        Reduction reduction => Only(Reduce(reduction, scope)),
        Forced forced => Only(new(graph.Forcing(forced))),
        _ => Only(new(graph.Time)),
    };

    private Monomial[] Lower(Binary binary, Scope scope) => binary switch
    {
        // Taken as written, 1 − e^(−aB) would lose all its digits for a rare species.
        (BinaryOperation.Subtract, Constant(1), Unary(UnaryOperation.Exp, var exponent)) =>
            Negated(Apply(Operation.ExpLess1, scope, exponent)),
        (BinaryOperation.Subtract, Unary(UnaryOperation.Exp, var exponent), Constant(1)) =>
            Apply(Operation.ExpLess1, scope, exponent),
        (BinaryOperation.Add, var left, var right) => [.. Lower(left, scope), .. Lower(right, scope)],
        (BinaryOperation.Subtract, var left, var right) => [.. Lower(left, scope), .. Negated(Lower(right, scope))],

        // B[j] == max(l in prey(i), B[l]) holds for a time, and where it starts and stops is found from its two halves.
        (BinaryOperation.Equal, { Varies: true } left, { Varies: true } right) => algebra.Multiply(
            Apply(Operation.LessOrEqual, scope, left, right), Apply(Operation.LessOrEqual, scope, right, left), scope),
        (BinaryOperation.NotEqual, { Varies: true } left, { Varies: true } right) =>
            [Monomial.One, .. Negated(Lower(new Binary(BinaryOperation.Equal, left, right), scope))],
        (BinaryOperation.Remainder, var dividend, var divisor) => Only(Remainder(dividend, divisor, scope)),
        (BinaryOperation.Power, var root, { Varies: false } exponent) => Lower(exponent, scope) switch
        {
            [{ IsNumber: true, Coefficient: >= -8 and <= 8 and var power }] when double.IsInteger(power) =>
                algebra.Raise(Lower(root, scope), (int)power, scope),
            _ => algebra.Raise(Lower(root, scope), OperandOf(exponent, scope), scope),
        },
        _ =>
            Only(algebra.Apply(binary.Operation, scope, OperandOf(binary.Left, scope), OperandOf(binary.Right, scope))),
    };

    private Operand Quotient(Term dividend, Term divisor, Scope scope) =>
        algebra.Apply(Operation.Divide, scope, OperandOf(dividend, scope), OperandOf(divisor, scope));

    private Operand Remainder(Term dividend, Term divisor, Scope scope)
    {
        var times = algebra.Apply(Operation.Floor, scope, Quotient(dividend, divisor, scope));
        var whole = algebra.Apply(Operation.Multiply, scope, times, OperandOf(divisor, scope));
        return algebra.Apply(Operation.Subtract, scope, OperandOf(dividend, scope), whole);
    }

    private Monomial[] Apply(Operation operation, Scope scope, params Term[] inputs) =>
        Only(algebra.Apply(operation, scope, [.. inputs.Select(input => OperandOf(input, scope))]));

    private Operand OperandOf(Term term, Scope scope) =>
        term.Varies || term is Reference ? algebra.Collapse(Lower(term, scope), scope) : constants.Of(term, scope);

    private Monomial[] Refer(Reference reference, Scope scope)
    {
        var target = reference.Target;
        var slots = reference.Slots();
        if (!target.Varies)
        {
            return Only(constants.Of(SameThroughout(target, slots, scope) ?? reference, scope));
        }

        if (slots is [var first, var second]
            && (first == second || (target.Shape.Kind == ShapeKind.Link && !scope.Eats(first, second))))
        {
            var (space, order) = scope.Restrict(slots);
            return Only(new(algebra.Lift(new(ArrayOf(written[target], target), slots), space, order), order));
        }

        bool? Holds(Operand guard) =>
            guard.Node == consumers ? scope.IsConsumer(guard.Slots[0])
            : guard.Node == producers ? !scope.IsConsumer(guard.Slots[0])
            : null;
        return
        [
            .. written[target]
                .Select(term => term.Renamed(slots))
                .Where(term => term.Guards.All(guard => Holds(guard) != false))
                .Select(term => term with { Guards = [.. term.Guards.Where(guard => Holds(guard) != true)] }),
        ];
    }

    // An exponent q[i] that is one number for all leaves B[j]^q[i] a power of the prey alone.
    private Term? SameThroughout(Quantity quantity, int[] slots, Scope scope) =>
        !plan.IsInTable(quantity)
        && quantity is { Cases: [{ Indices: [(_, GroupDomain group)], Body.FreeSlots: 0 } only] }
        && (group.Group == SpeciesGroup.Species
            || scope.IsConsumer(slots[0]) == (group.Group == SpeciesGroup.Consumers))
            ? only.Body
            : null;

    private Monomial[] Sum(Reduction sum, Scope scope)
    {
        var inside = scope.With(sum.Index, sum.Domain);
        bool IsInner(Operand operand) => operand.Slots.Contains(sum.Index.Slot);
        return
        [
            .. Lower(sum.Body, inside).Select(term =>
            {
                var weights = term.Where(operand => IsInner(operand) && !operand.Node.Varies);
                var source = algebra.Collapse(term.Where(operand => IsInner(operand) && operand.Node.Varies), inside);
                var outer = term.Where(operand => !IsInner(operand)) with { Coefficient = term.Coefficient };
                var total = Reduce(Operation.Sum, sum, scope, weights, source);

                // A sum of nothing is 0, whatever was taken out of it.
                return outer.Times(Monomial.Of(total)).GuardedBy(outer.Factors is [] ? [] : NotEmpty(sum.Domain));
            }),
        ];
    }

    private Operand[] NotEmpty(Domain domain) => domain switch
    {
        PreyDomain prey => [new(consumers, prey.Of.Slot)],
        PredatorsDomain eaters => [new(OfSpecies(new MemberCount(new PredatorsDomain(AnySpecies))), eaters.Of.Slot)],
        SourcesDomain layer =>
            [new(OfSpecies(new MemberCount(new SourcesDomain(layer.Layer, AnySpecies))), layer.Of.Slot)],
        GroupDomain { Group: not SpeciesGroup.Species } => [new(graph.Table(new MemberCount(domain), Space.Whole, []))],
        _ => [],
    };

    private Operand Reduce(Reduction reduction, Scope scope)
    {
        var operation = reduction.Operation switch
        {
            ReductionOperation.Sum => Operation.Sum,
            ReductionOperation.Product => Operation.Product,
            ReductionOperation.Min => Operation.Least,
            _ => Operation.Greatest,
        };
        var source = OperandOf(reduction.Body, scope.With(reduction.Index, reduction.Domain));
        return Reduce(operation, reduction, scope, Monomial.One, source);
    }

    private Operand Reduce(Operation operation, Reduction reduction, Scope scope, Monomial weighting, Operand source)
    {
        var own = reduction.Index.Slot;
        var inside = scope.With(reduction.Index, reduction.Domain);
        var guards = MembershipOf(reduction.Index, reduction.Domain, inside);
        var weights = algebra.Collapse(weighting.GuardedBy(guards), inside);
        int[] kept =
            [.. weights.Slots.Concat(source.Slots).Concat(Scope.SlotsIn(reduction.Domain.FreeSlots)).Except([own])];
        var (space, slots) = scope.Restrict(kept);
        var (edges, edgeSlots) = inside.Restrict([.. kept, own]);
        var node = graph.Reduce(
            operation,
            space,
            Algebra.PlacesOf(slots, edgeSlots),
            edges,
            algebra.Lift(weights, edges, edgeSlots),
            source.Node,
            Algebra.PlacesOf(source.Slots, edgeSlots));
        return new(node, slots);
    }
}
