namespace EnsembleCluster.Equations;

/// <summary>
/// Warns where a quantity that has a value for each feeding link is read for a pair that need not be a link. It is 0
/// there, which its definition may not suggest.
/// </summary>
internal sealed class OffLinkReads
{
    private readonly CheckedModel model;
    private readonly List<string> warnings = [];
    private readonly HashSet<Quantity> reported = [];

    /// <summary>The quantities that would be 0 off the links even if they were defined for every pair.</summary>
    private readonly HashSet<Quantity> vanishing = [];

    /// <summary>The slots that stand for a named species. A pair of those is checked against the web itself.</summary>
    private readonly bool[] named = new bool[ModelLimits.Indices];

    private OffLinkReads(CheckedModel model) => this.model = model;

    public static IEnumerable<string> In(CheckedModel model) => new OffLinkReads(model).Search();

    /// <summary>The link that an index makes with the one that its domain depends on.</summary>
    private static Pair? LinkOf(IndexVariable index, Domain domain) => domain switch
    {
        PreyDomain prey => new(prey.Of.Slot, index.Slot),
        PredatorsDomain predators => new(index.Slot, predators.Of.Slot),
        PartDomain part => LinkOf(index, part.Whole),
        _ => null,
    };

    private static Pair? PairOf(Term term) =>
        term is Reference { Target.Shape.Kind: ShapeKind.Link, First: { } first, Second: { } second }
            ? new(first.Slot, second.Slot)
            : null;

    private List<string> Search()
    {
        var ofStates = model.States.SelectMany(state => new[] { state.Rate, state.Start }).OfType<Quantity>();
        foreach (var quantity in model.Quantities.Concat(ofStates).Union(model.Outputs))
        {
            foreach (var (indices, body) in quantity.Cases)
            {
                indices.ToList().ForEach(one => Note(one.Index, one.Domain));
                Visit(body, [.. indices.Select(one => LinkOf(one.Index, one.Domain)).OfType<Pair>()], []);
            }

            if (quantity.Role is QuantityRole.Strength || (quantity is { Shape.Kind: ShapeKind.Link, Cases: [_, ..] }
                && quantity.Cases.All(one => ZeroOffLinks(one.Body).Contains(new(0, 1)))))
            {
                vanishing.Add(quantity);
            }
        }

        return warnings;
    }

    /// <param name="links">The pairs that are links wherever the term is worked out.</param>
    /// <param name="masked">The pairs off whose links a factor around the term is 0.</param>
    private void Visit(Term term, Pair[] links, Pair[] masked)
    {
        switch (term)
        {
            case Reference reference when PairOf(reference) is { } pair && !links.Contains(pair)
                && !(named[pair.Eater] && named[pair.Eaten]):
                Judge(reference, isReversed: links.Contains(new(pair.Eaten, pair.Eater)), masked.Contains(pair));
                break;
            case Reduction reduction:
                Note(reduction.Index, reduction.Domain);
                Visit(
                    reduction.Body,
                    LinkOf(reduction.Index, reduction.Domain) is { } link ? [.. links, link] : links,
                    masked);
                break;
            case Conditional choice:
                Visit(choice.Condition, links, masked);
                Visit(choice.Then, [.. links.Union(ZeroOffLinks(choice.Condition))], masked);
                Visit(choice.Otherwise, links, masked);
                break;
            case Binary { Operation: BinaryOperation.Multiply or BinaryOperation.Divide }:
                Pair[] more = [.. masked.Union(ZeroOffLinks(term))];
                Array.ForEach(term.Parts(), part => Visit(part, links, more));
                break;
            default:
                Array.ForEach(term.Parts(), part => Visit(part, links, masked));
                break;
        }
    }

    private void Note(IndexVariable index, Domain domain) =>
        named[index.Slot] = IndexScope.MemberOf(domain) is not null;

    private void Judge(Reference reference, bool isReversed, bool isMasked)
    {
        var name = reference.Target.Name;
        if (model.Origins.GetValueOrDefault(reference) is not { } origin
            || origin.Text.Split(['[', ',', ']'], StringSplitOptions.TrimEntries) is not [_, var first, var second, _])
        {
            return;
        }

        if (isReversed)
        {
            warnings.Add($"{origin.Place}: here {second} eats {first}, so {name}[{first},{second}] is 0 unless they "
                + $"eat each other. The eater comes first. Did you mean {name}[{second},{first}]?");
        }
        else if (!isMasked && !vanishing.Contains(reference.Target) && reported.Add(reference.Target))
        {
            warnings.Add($"{origin.Place}: {name} is defined on feeding links only, so {name}[{first},{second}] is 0 "
                + $"here wherever {first} doesn't eat {second}. To define it for every pair, write its key as "
                + $"{name}[i in species, j in species]. If only the links are meant, sum over prey(…) or predators(…), "
                + $"or multiply by ({second} in prey({first})).");
        }
    }

    /// <summary>The pairs of indices for which a term is 0, by its own form, unless they are a link.</summary>
    private Pair[] ZeroOffLinks(Term term) => term switch
    {
        Membership test when LinkOf(test.Index, test.Domain) is { } link => [link],
        Reference reference when vanishing.Contains(reference.Target) && PairOf(reference) is { } link => [link],
        Unary { Operation: UnaryOperation.Negate or UnaryOperation.Abs or UnaryOperation.Sqrt } unary =>
            ZeroOffLinks(unary.Operand),
        Binary { Operation: BinaryOperation.Multiply } both =>
            [.. ZeroOffLinks(both.Left).Union(ZeroOffLinks(both.Right))],
        Binary { Operation: BinaryOperation.Add or BinaryOperation.Subtract } both =>
            [.. ZeroOffLinks(both.Left).Intersect(ZeroOffLinks(both.Right))],
        Binary { Operation: BinaryOperation.Divide or BinaryOperation.Power } both => ZeroOffLinks(both.Left),
        Binary { Operation: BinaryOperation.Greater or BinaryOperation.NotEqual, Right: Constant { Value: 0 } } test =>
            ZeroOffLinks(test.Left),
        Conditional { Otherwise: Constant { Value: 0 } } choice =>
            [.. ZeroOffLinks(choice.Condition).Union(ZeroOffLinks(choice.Then))],
        _ => [],
    };

    /// <summary>Two indices, by their slots.</summary>
    private readonly record struct Pair(int Eater, int Eaten);
}
