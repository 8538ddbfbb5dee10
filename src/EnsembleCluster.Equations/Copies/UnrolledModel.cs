namespace EnsembleCluster.Equations.Copies;

/// <summary>A row that each copy fills with a term that doesn't vary.</summary>
/// <param name="Indices">The value of each index, by its slot.</param>
internal sealed record CopyConstant(Row Row, Term Term, int[] Indices);

/// <summary>
/// A model with its sums and indices written out, as formulas of one copy's states, time and constants. Asking for a
/// formula may add constants, so a solver asks for all that it needs before it loads a copy.
/// </summary>
internal sealed class UnrolledModel
{
    // Past either, compiling would add more to a small study than lanes could save.
    private const int MostStates = 24;
    private const int MostOperations = 3_000;

    // A web under noise takes many more steps, and gains until its rows outgrow the processor's second cache.
    private const int MostStatesOfNoisyWeb = 128;
    private const int MostOperationsOfNoisyWeb = 12_000;

    private const int HighestPlainPower = 4;

    private readonly List<CopyConstant> constants = [];
    private readonly Dictionary<(Term, string), Row> constantRows = [];
    private readonly Dictionary<(Quantity, int), Formula> elements = [];
    private readonly HashSet<Formula> linkConstants = [];
    private readonly Factoring factoring;

    public UnrolledModel(BoundModel template)
    {
        Template = template;
        factoring = new(linkConstants.Contains);
        Time = Layout.Take();
        States = Layout.Take(template.StateCount);
        foreach (var state in template.Model.States)
        {
            foreach (var place in Enumerable.Range(0, template.SizeOf(state.Value.Shape)))
            {
                elements[(state.Value, place)] = States[template.OffsetOf(state) + place];
            }
        }
    }

    public BoundModel Template { get; }

    /// <summary>A solver takes its own rows from this too.</summary>
    public RowLayout Layout { get; } = new();

    /// <summary>On the model's clock.</summary>
    public Row Time { get; }

    /// <summary>The state vector, populations first and as plain amounts.</summary>
    public Row[] States { get; }

    /// <summary>Whether to keep each quotient as written, so that whole numbers stay whole.</summary>
    public bool IsLiteral { get; init; }

    /// <summary>Gives a draw in an event's set, at the values of its indices.</summary>
    public Func<FreshDraw, int[], Formula>? Drawing { get; set; }

    public int Populations => Template.PopulationCount;

    public IReadOnlyList<CopyConstant> Constants => constants;

    /// <summary>Whether a model is small enough, draws no links, and reads no table through time.</summary>
    public static bool Suits(BoundModel template) => template.Model switch
    {
        { Layers.Count: > 0 } or { Forcings.Count: > 0 } => false,
        { HasWeb: true, HasNoise: true } =>
            template is { StateCount: <= MostStatesOfNoisyWeb, OperationCount: <= MostOperationsOfNoisyWeb },
        _ => template is { StateCount: <= MostStates, OperationCount: <= MostOperations },
    };

    /// <summary>d/dt of each of <see cref="States"/>, with no regard to a population's being lost.</summary>
    public Formula[] Rates() => [.. Template.Model.States.SelectMany(state => ElementsOf(state.Rate))];

    public Formula[] Outputs() => [.. Template.Model.Outputs.SelectMany(ElementsOf)];

    public Formula[] ElementsOf(Quantity quantity) =>
        [.. Enumerable.Range(0, Template.SizeOf(quantity.Shape)).Select(place => ElementOf(quantity, place))];

    /// <param name="indices">Each free index's value, by its slot, among <see cref="ModelLimits.Indices"/>.</param>
    /// <exception cref="NotSupportedException">The term draws afresh at each firing, or reads a forcing.</exception>
    public Formula Of(Term term, int[] indices) => term switch
    {
        { Varies: false } => ConstantFor(term, indices),
        Equations.Time => Time,
        Reference reference => Read(reference, indices),
        Unary unary => Apply(unary.Operation, Of(unary.Operand, indices)),
        Binary { Operation: BinaryOperation.Divide } quotient when IsLiteral =>
            Of(quotient.Left, indices) / Of(quotient.Right, indices),
        Binary { Operation: BinaryOperation.Divide, Right.Varies: false } quotient => Of(quotient.Left, indices)
            * ConstantFor(new Binary(BinaryOperation.Divide, new Constant(1), quotient.Right), indices),
        Binary binary => Apply(binary.Operation, Of(binary.Left, indices), Of(binary.Right, indices)),
        Conditional choice => Choose(choice, indices),
        Reduction reduction => Reduce(reduction, indices),
        FreshDraw draw when Drawing is not null => Drawing(draw, indices),
        _ => throw new NotSupportedException(term.GetType().Name),
    };

    private static Formula Apply(UnaryOperation operation, Formula operand) =>
        Formula.Of(Enum.Parse<FormulaKind>($"{operation}"), operand);

    private static Formula Apply(BinaryOperation operation, Formula left, Formula right) => operation switch
    {
        // The plain difference would lose a rare species' whole effect in rounding.
        BinaryOperation.Subtract when left.Value == 1 && right.Kind == FormulaKind.Exp =>
            -Formula.Of(FormulaKind.ExpLess1, right.Inputs),
        BinaryOperation.Subtract when right.Value == 1 && left.Kind == FormulaKind.Exp =>
            Formula.Of(FormulaKind.ExpLess1, left.Inputs),
        BinaryOperation.Power => Raise(left, right),
        BinaryOperation.Remainder => left - (right * Formula.Of(FormulaKind.Floor, left / right)),
        BinaryOperation.Less => (left < right).Choose(1, 0),
        BinaryOperation.LessOrEqual => (left <= right).Choose(1, 0),
        BinaryOperation.Greater => (left > right).Choose(1, 0),
        BinaryOperation.GreaterOrEqual => (left >= right).Choose(1, 0),
        BinaryOperation.Equal => left.IsEqualTo(right).Choose(1, 0),
        BinaryOperation.NotEqual => left.IsEqualTo(right).Choose(0, 1),
        _ => Formula.Of(Enum.Parse<FormulaKind>($"{operation}"), left, right),
    };

    private static Formula Raise(Formula radix, Formula exponent) => exponent.Value switch
    {
        0 => 1,
        0.5 => Formula.Of(FormulaKind.Sqrt, radix),
        < 0 and >= -HighestPlainPower and { } power when double.IsInteger(power) => 1 / Raise(radix, -power),
        > 0 and <= HighestPlainPower and { } power when double.IsInteger(power) => radix * Raise(radix, power - 1),
        _ => Formula.Of(FormulaKind.Power, radix, exponent),
    };

    private Formula ElementOf(Quantity quantity, int place)
    {
        if (!elements.TryGetValue((quantity, place), out var formula))
        {
            var indices = new int[ModelLimits.Indices];
            (indices[0], indices[1]) = Template.ElementAt(quantity.Shape, place);
            var defining = Template.CaseOf(quantity, indices[0], indices[1]);
            elements[(quantity, place)] = formula = defining is null ? 0 : Of(defining.Body, indices);
        }

        return formula;
    }

    private Formula Read(Reference reference, int[] indices)
    {
        int ValueOf(IndexVariable? index) => index is null ? 0 : indices[index.Slot];
        var place = Template.PlaceOf(reference.Target.Shape, ValueOf(reference.First), ValueOf(reference.Second));
        return place < 0 ? 0 : ElementOf(reference.Target, place);
    }

    private Formula Choose(Conditional choice, int[] indices) => Of(choice.Condition, indices) switch
    {
        { Value: { } known } => Of(known != 0 ? choice.Then : choice.Otherwise, indices),
        var condition => condition.IsEqualTo(0).Choose(Of(choice.Otherwise, indices), Of(choice.Then, indices)),
    };

    private Formula Reduce(Reduction reduction, int[] indices)
    {
        List<Formula> terms = [];
        int[] inner = [.. indices];
        foreach (var member in Template.Members(reduction.Domain, indices))
        {
            inner[reduction.Index.Slot] = member;
            terms.Add(Of(reduction.Body, inner));
        }

        return (reduction.Operation, terms.Count) switch
        {
            (ReductionOperation.Product, 0) => 1,
            (_, 0) => 0,
            (ReductionOperation.Sum, _) when !IsLiteral => factoring.Sum(terms),
            _ => terms.Aggregate((result, term) => Apply(Operations.Joining(reduction.Operation), result, term)),
        };
    }

    private Formula ConstantFor(Term term, int[] indices)
    {
        if (!new[] { term }.AndAllInside().Exists(part => part is ParameterValue or Draw or Reference))
        {
            return Template.Evaluate(term, [.. indices]);
        }

        int[] used = [.. indices.Select((index, slot) => ((term.FreeSlots >> slot) & 1) * index)];
        var key = (term, string.Join(' ', used));
        if (!constantRows.TryGetValue(key, out var row))
        {
            constantRows[key] = row = Layout.Take();
            constants.Add(new(row, term, used));
            if (int.PopCount(term.FreeSlots) > 1)
            {
                linkConstants.Add(row);
            }
        }

        return row;
    }
}
