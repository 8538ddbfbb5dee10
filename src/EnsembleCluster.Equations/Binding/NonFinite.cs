using System.Globalization;

namespace EnsembleCluster.Equations;

/// <summary>Traces a value that is not finite back to the term where that first happens.</summary>
internal static class NonFinite
{
    /// <summary>Why a starting value is not finite, after <see cref="BoundModel.Start"/>. Null if all are.</summary>
    public static string? InStart(BoundModel bound) => bound.Model.States
        .Where(state => state.Start is not null)
        .Select(state => Explain(bound, state.Start!, $"the starting value of {state.Value.Name}", _ => true))
        .FirstOrDefault(cause => cause is not null);

    /// <summary>Why a rate is not finite, as of the last <see cref="BoundModel.MoveTo"/>. Null if all are.</summary>
    public static string? InRates(BoundModel bound)
    {
        bound.Rates(new double[bound.StateCount]);
        return bound.Model.States
            .Select(state => Explain(
                bound,
                state.Rate,
                $"the rate of {state.Value.Name}",
                place => !state.IsPopulation || bound.ValuesOf(state.Value)[place] != 0))
            .FirstOrDefault(cause => cause is not null);
    }

    /// <summary>Why an output is not finite, as of the last <see cref="BoundModel.MoveTo"/>. Null if all are.</summary>
    public static string? InOutputs(BoundModel bound)
    {
        bound.Outputs(new double[bound.Model.Outputs.Count]);
        return bound.Model.Outputs
            .Select(output => Explain(bound, output, $"the output {output.Name}", _ => true))
            .FirstOrDefault(cause => cause is not null);
    }

    /// <summary>Why a term is not finite at these indices.</summary>
    public static string InTerm(BoundModel bound, Term term, int[] indices)
    {
        (term, var origin) = Innermost(bound, term, indices, null);
        return term is Reference reference
            ? Trace(bound, reference.Target, indices[reference.First?.Slot ?? 0], indices[reference.Second?.Slot ?? 0])
            : $"the term {origin?.Text} is {Working(bound, term, indices)} ({origin?.Place})";
    }

    private static string? Explain(BoundModel bound, Quantity quantity, string what, Func<int, bool> counts)
    {
        var values = bound.ValuesOf(quantity);
        for (var place = 0; place < values.Length; place++)
        {
            if (!double.IsFinite(values[place]) && counts(place))
            {
                var (first, second) = bound.ElementAt(quantity.Shape, place);
                var element = bound.NameOfElement(quantity.Shape, first, second);
                return $"{what}{element} is not finite, because {Trace(bound, quantity, first, second)}";
            }
        }

        return null;
    }

    private static string Trace(BoundModel bound, Quantity quantity, int first, int second)
    {
        var indices = new int[ModelLimits.Indices];
        indices[0] = first;
        indices[1] = second;
        TermOrigin? origin = null;
        while (true)
        {
            var owner = quantity.Name + bound.NameOfElement(quantity.Shape, indices[0], indices[1]);
            var term = bound.CaseOf(quantity, indices[0], indices[1])?.Body;
            if (term is null)
            {
                var value = bound.ValuesOf(quantity)[bound.PlaceOf(quantity.Shape, indices[0], indices[1])];
                return $"{owner} is {Number(value)}{(origin is null ? "" : $" ({origin.Place})")}";
            }

            (term, origin) = Innermost(bound, term, indices, origin);
            if (term is not Reference reference)
            {
                return $"the term {origin?.Text} in {owner} is {Working(bound, term, indices)} ({origin?.Place})";
            }

            quantity = reference.Target;
            int[] element = [indices[reference.First?.Slot ?? 0], indices[reference.Second?.Slot ?? 0]];
            element.CopyTo(indices, 0);
        }
    }

    // The innermost part of a term that is not finite, and the nearest place around it that was written.
    private static (Term Term, TermOrigin? Origin) Innermost(
        BoundModel bound, Term term, int[] indices, TermOrigin? origin)
    {
        for (var inner = term; inner is not null; inner = NonFinitePart(bound, term, indices))
        {
            term = inner;
            origin = bound.Model.Origins.GetValueOrDefault(term) ?? origin;
        }

        return (term, origin);
    }

    // Leaves a reduction's index at the member that is to blame.
    private static Term? NonFinitePart(BoundModel bound, Term term, int[] indices)
    {
        bool Fails(Term part) => !double.IsFinite(bound.Evaluate(part, indices));
        if (term is Conditional choice)
        {
            return bound.Evaluate(choice.Condition, indices) != 0 ? choice.Then : choice.Otherwise;
        }

        if (term is not Reduction reduction)
        {
            return Array.Find(term.Parts(), Fails);
        }

        foreach (var member in bound.Members(reduction.Domain, indices))
        {
            indices[reduction.Index.Slot] = member;
            if (Fails(reduction.Body))
            {
                return reduction.Body;
            }
        }

        return null;
    }

    private static string Working(BoundModel bound, Term term, int[] indices)
    {
        string Value(Term part) => Number(bound.Evaluate(part, indices));
        return term switch
        {
            Binary { Operation: BinaryOperation.Divide } binary => $"{Value(binary.Left)} / {Value(binary.Right)}",
            Binary { Operation: BinaryOperation.Multiply } binary => $"{Value(binary.Left)} * {Value(binary.Right)}",
            Binary { Operation: BinaryOperation.Remainder } binary => $"{Value(binary.Left)} % {Value(binary.Right)}",
            Binary { Operation: BinaryOperation.Power } binary => $"({Value(binary.Left)})^{Value(binary.Right)}",
            FreshDraw { Distribution: Distribution.Poisson } draw =>
                $"poisson({Value(draw.First)}), whose mean can't be negative",
            FreshDraw { Distribution: Distribution.Binomial } draw =>
                $"binomial({Value(draw.First)}, {Value(draw.Second)}), which takes a whole number and a chance",
            Unary unary => $"{unary.Operation.ToString().ToLowerInvariant()}({Value(unary.Operand)})",
            _ => Value(term),
        };
    }

    private static string Number(double value) =>
        double.IsNaN(value) ? "not a number"
        : double.IsInfinity(value) ? "infinite"
        : value.ToString("g4", CultureInfo.InvariantCulture);
}
