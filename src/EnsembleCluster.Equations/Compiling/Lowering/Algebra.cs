namespace EnsembleCluster.Equations.Compiling;

/// <summary>Works on sums of monomials, and turns them into nodes, each in the smallest space that holds it.</summary>
internal sealed class Algebra(Graph graph)
{
    // Past these sizes an expression becomes one node, so that no file can make it grow without bound.
    private const int MostTerms = 8;
    private const int MostFactors = 24;
    private const int HighestPower = 8;

    // Each node that is a population to a constant power, with the population's logarithm and that power.
    private readonly Dictionary<Node, (Node Logarithm, Node Exponent)> powers = [];

    /// <summary>A population itself, from its logarithm.</summary>
    public Node AmountOf(Node logarithm) => PowerOf(logarithm, graph.One);

    public Monomial[] Multiply(Monomial[] left, Monomial[] right, Scope scope)
    {
        // Multiplying out pays where it keeps the work off a large space, such as that of the links.
        Monomial[] Kept(Monomial[] sum, Monomial[] other) =>
            sum.Length <= 1
            || other is [{ IsNumber: true }]
            || (sum.Length * other.Length <= MostTerms
                && sum.Any(term => term.Varies)
                && sum.SelectMany(term => term.Slots).Distinct().Count() > 1)
                ? sum
                : [Monomial.Of(Collapse(sum, scope))];
        left = Kept(left, right);
        right = Kept(right, left);
        return [.. left.SelectMany(one => right.Select(other => Bounded(one.Times(other), scope)))];
    }

    public Monomial[] Raise(Monomial[] sum, int power, Scope scope) => power == 0
        ? [Monomial.One]
        : [Bounded((sum is [{ Guards: [] } only] ? only : Monomial.Of(Collapse(sum, scope))).ToThe(power), scope)];

    /// <summary>
    /// A power whose exponent is constant. One of a population is taken from its logarithm, which is quick and exact.
    /// </summary>
    public Monomial[] Raise(Monomial[] sum, Operand exponent, Scope scope)
    {
        if (sum is not [{ Guards: [] } only]
            || only.Factors.Any(factor => factor.Operand.Node.Varies && !powers.ContainsKey(factor.Operand.Node)))
        {
            return [Monomial.Of(Apply(Operation.Power, scope, Collapse(sum, scope), exponent))];
        }

        var constant = Collapse(only.Where(one => !one.Node.Varies) with { Coefficient = only.Coefficient }, scope);
        var result =
            constant.Node.Is(1) ? Monomial.One : Monomial.Of(Apply(Operation.Power, scope, constant, exponent));
        foreach (var factor in only.Factors.Where(factor => factor.Operand.Node.Varies))
        {
            var members = factor.Operand.Slots;
            var logarithm = powers[factor.Operand.Node].Logarithm;
            var total = Apply(Operation.Multiply, scope, OperandAt(ExponentOf(factor), members), exponent);
            var power = total.Slots is [] || (total.Node.Space == logarithm.Space && total.Slots.SequenceEqual(members))
                ? new Operand(PowerOf(logarithm, total.Node), members)
                : Apply(Operation.Exp, scope, Apply(Operation.Multiply, scope, total, new(logarithm, members)));
            result = result.Times(Monomial.Of(power));
        }

        return [result];
    }

    public Monomial[] Bounded(Monomial[] sum, Scope scope) =>
        sum.Length > MostTerms ? [Monomial.Of(Collapse(sum, scope))] : sum;

    public Operand Apply(Operation operation, Scope scope, params Operand[] inputs)
    {
        var (space, slots) = scope.Restrict(inputs.SelectMany(input => input.Slots));
        var node =
            graph.Apply(operation, [.. inputs.Select(one => one.Slots is [] ? one.Node : Lift(one, space, slots))]);
        return new(node, slots);
    }

    public Operand Apply(UnaryOperation operation, Scope scope, Operand operand) =>
        Apply(Enum.Parse<Operation>($"{operation}"), scope, operand);

    public Operand Apply(BinaryOperation operation, Scope scope, Operand left, Operand right) => operation switch
    {
        BinaryOperation.Greater => Apply(Operation.Less, scope, right, left),
        BinaryOperation.GreaterOrEqual => Apply(Operation.LessOrEqual, scope, right, left),
        _ => Apply(Enum.Parse<Operation>($"{operation}"), scope, left, right),
    };

    /// <summary>The operand as an array of a space, whose indices have these slots.</summary>
    public Node Lift(Operand operand, Space space, int[] slots) =>
        graph.Gather(operand.Node, space, PlacesOf(operand.Slots, slots));

    public static int[] PlacesOf(int[] slots, int[] among) => [.. slots.Select(slot => Array.IndexOf(among, slot))];

    public Operand Collapse(Monomial[] sum, Scope scope)
    {
        Operand total = new(graph.Zero);
        foreach (var term in sum.OrderBy(term => term.Varies))
        {
            var subtracts = term.Coefficient < 0 && !total.Node.Is(0);
            var value = Collapse(subtracts ? term with { Coefficient = -term.Coefficient } : term, scope);
            total = Apply(subtracts ? Operation.Subtract : Operation.Add, scope, total, value);
        }

        return total;
    }

    public Operand Collapse(Monomial term, Scope scope)
    {
        Operand product = new(graph.Number(term.Coefficient));
        var groups = term.Factors
            .GroupBy(factor => (factor.Operand.Node.Varies, Slots: string.Join(',', factor.Operand.Slots)))
            .Select(group => ProductOf([.. group], scope))
            .OrderBy(group => (group.Node.Varies, group.Slots.Length, group.Node.Number));
        foreach (var group in groups)
        {
            product = Apply(Operation.Multiply, scope, product, group);
        }

        foreach (var guard in term.Guards)
        {
            product = Apply(Operation.Select, scope, guard, product, new(graph.Zero));
        }

        return product;
    }

    private static Operand OperandAt(Node node, int[] members) => new(node, node.Space.IsWhole ? [] : members);

    private Monomial Bounded(Monomial term, Scope scope) =>
        term.Factors.Length + term.Guards.Length > MostFactors
        || term.Factors.Any(factor => Math.Abs(factor.Power) > HighestPower)
            ? Monomial.Of(Collapse(term, scope))
            : term;

    // The factors have the same indices.
    private Operand ProductOf(Multiplicand[] factors, Scope scope)
    {
        // B^h / B is one power, and so stays finite however rare the species is.
        var populations = factors
            .Where(factor => powers.ContainsKey(factor.Operand.Node))
            .ToLookup(factor => powers[factor.Operand.Node].Logarithm);
        foreach (var alike in populations.Where(one => one.Any(factor => factor.Operand.Node != AmountOf(one.Key))))
        {
            var exponent = alike.Select(ExponentOf).Aggregate((sum, one) => graph.Apply(Operation.Add, sum, one));
            var joined = alike.First().Operand with { Node = PowerOf(alike.Key, exponent) };
            factors = [.. factors.Except(alike), new(joined, 1)];
        }

        return factors
            .OrderBy(factor => factor.Operand.Node.Number)
            .Select(factor => factor.Operand with { Node = WholePower(factor.Operand.Node, factor.Power) })
            .Aggregate((product, next) => Apply(Operation.Multiply, scope, product, next));
    }

    private Node WholePower(Node node, int power) => power switch
    {
        < 0 => WholePower(graph.Apply(Operation.Reciprocal, node), -power),
        1 => node,
        _ => graph.Multiply(WholePower(node, power / 2), WholePower(node, power - (power / 2))),
    };

    private Node ExponentOf(Multiplicand factor) =>
        graph.Multiply(powers[factor.Operand.Node].Exponent, graph.Number(factor.Power));

    private Node PowerOf(Node logarithm, Node exponent)
    {
        var power = graph.Apply(Operation.Exp, graph.Multiply(exponent, logarithm));
        powers[power] = (logarithm, exponent);
        return power;
    }
}
