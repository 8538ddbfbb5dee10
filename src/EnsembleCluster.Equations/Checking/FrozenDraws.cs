using System.Text.RegularExpressions;

namespace EnsembleCluster.Equations;

/// <summary>
/// Warns of a draw that seems meant as noise in time, since a draw is made once for each replicate. One that gives a
/// trait its value, under a name of its own, is what draws are for.
/// </summary>
internal static partial class FrozenDraws
{
    private const string Once = "is drawn once for each replicate, so it is a constant and not noise in time.";

    private const string InTime = "For noise in time, use white() in a rate, or red(tau) anywhere.";

    public static IEnumerable<string> In(CheckedModel model)
    {
        Quantity[] rates = [.. model.States.Select(state => state.Rate)];
        var inRates = rates.AndAllNeeded();
        var definitions = model.Quantities.Where(inRates.Contains).ToList();

        // Definitions come after all that they refer to, so one pass follows a draw through any number of names.
        Dictionary<Quantity, Draw> centred = [];
        Dictionary<Draw, string> advice = [];
        foreach (var quantity in definitions.Concat(rates))
        {
            var bodies = quantity.Cases.Select(one => one.Body).ToList();
            var draws = quantity.Terms().OfType<Draw>().ToList();
            if (rates.Contains(quantity))
            {
                draws.ForEach(draw => advice.TryAdd(draw, "give it a name under define."));
            }
            else if (NoiseName().IsMatch(quantity.Name))
            {
                draws.ForEach(draw => advice.TryAdd(draw, $"give {quantity.Name} another name."));
            }

            if (quantity.Varies || rates.Contains(quantity))
            {
                foreach (var draw in bodies.SelectMany(Factors).Select(term => Centred(term, centred)).OfType<Draw>())
                {
                    advice.TryAdd(draw, "define it with its mean, as in r[i]: normal(mean, sd).");
                }
            }

            // A matrix of random interactions is centred on 0 as well.
            else if (quantity.Shape.IndexCount < 2
                && bodies.Select(body => Centred(body, centred)).OfType<Draw>().FirstOrDefault() is { } draw)
            {
                centred[quantity] = draw;
            }
        }

        return advice
            .Where(one => model.Origins.ContainsKey(one.Key))
            .Select(one => (Origin: model.Origins[one.Key], Advice: one.Value))
            .Select(one =>
                $"{one.Origin.Place}: {one.Origin.Text} {Once} If a constant is meant, {one.Advice} {InTime}")
            .Distinct();
    }

    /// <summary>The terms that an expression adds up and multiplies, which is how noise enters a rate.</summary>
    private static List<Term> Factors(Term body)
    {
        List<Term> factors = [];
        Stack<Term> waiting = new([body]);
        while (waiting.TryPop(out var term))
        {
            Term[] parts = term switch
            {
                Binary { Operation: BinaryOperation.Add or BinaryOperation.Subtract or BinaryOperation.Multiply } =>
                    term.Parts(),
                Binary { Operation: BinaryOperation.Divide } ratio => [ratio.Left],
                Unary { Operation: UnaryOperation.Negate } => term.Parts(),
                Conditional choice => [choice.Then, choice.Otherwise],
                _ => [],
            };
            Array.ForEach(parts, waiting.Push);
            factors.AddRange(parts is [] ? [term] : []);
        }

        return factors;
    }

    /// <summary>The draw about 0 of which a term is a multiple, or null.</summary>
    private static Draw? Centred(Term term, Dictionary<Quantity, Draw> named) => term switch
    {
        Draw { Distribution: Distribution.Normal, First: Constant { Value: 0 } } draw => draw,
        Draw { Distribution: Distribution.Uniform } draw when AreOpposite(draw.First, draw.Second) => draw,
        Reference reference => named.GetValueOrDefault(reference.Target),
        Unary { Operation: UnaryOperation.Negate } negation => Centred(negation.Operand, named),
        Binary { Operation: BinaryOperation.Multiply } both => Centred(both.Left, named) ?? Centred(both.Right, named),
        Binary { Operation: BinaryOperation.Divide } ratio => Centred(ratio.Left, named),
        _ => null,
    };

    private static bool AreOpposite(Term low, Term high) => (low, high) switch
    {
        (Constant one, Constant other) => one.Value == -other.Value,
        (Unary { Operation: UnaryOperation.Negate } negation, _) => negation.Operand == high,
        _ => false,
    };

    [GeneratedRegex("nois[ey]|shock|stochastic|fluctuat|jitter|wiener|brownian|^dW$", RegexOptions.IgnoreCase)]
    private static partial Regex NoiseName();
}
