namespace EnsembleCluster.Equations;

/// <summary>White noise has no value at any moment, so it has a meaning only as a linear term of a rate.</summary>
internal sealed class WhiteNoiseCheck
{
    private readonly CheckedModel model;

    // The white noises, and the definitions that are linear in them.
    private readonly HashSet<Quantity> white;

    private WhiteNoiseCheck(CheckedModel model)
    {
        this.model = model;
        white = [.. model.States.Where(state => state.Noise is { IsWhite: true }).Select(state => state.Value)];
    }

    /// <exception cref="ModelException">It is used in any other way.</exception>
    public static void Require(CheckedModel model)
    {
        if (model.HasNoise)
        {
            new WhiteNoiseCheck(model).Check();
        }
    }

    private void Check()
    {
        foreach (var quantity in model.Quantities.Except(model.Outputs).Concat(model.States.Select(one => one.Rate)))
        {
            bool[] noisy = [.. quantity.Cases.Select(one => IsLinearIn(one.Body, around: null))];
            if (noisy.Contains(true))
            {
                white.Add(quantity);
            }
        }

        RequireNone(
            model.Outputs.SelectMany(output => output.Terms()),
            "an output",
            "Use red(tau), or give it to the rate of a state of its own, which then adds it up");
        RequireNone(
            model.States.SelectMany(state => state.Start?.Terms() ?? []),
            "a starting value",
            "For a random start, use normal(mean, sd)");
        RequireNone(
            model.Events.SelectMany(one => one.Body.Terms()),
            "an event",
            "Use red(tau), or in its set a draw such as normal(mean, sd)");
    }

    private void RequireNone(IEnumerable<Term> terms, string user, string cure)
    {
        if (terms.OfType<Reference>().FirstOrDefault(reference => white.Contains(reference.Target)) is { } found)
        {
            var origin = model.Origins[found];
            var what = found.Target.Role == QuantityRole.State ? "is" : "holds";
            throw origin.Source.Refuse(
                origin.Start,
                $"{origin.Text} {what} white noise, which has no value at any moment, so {user} can't use it. {cure}.");
        }
    }

    /// <summary>False if the term has no white noise in it.</summary>
    private bool IsLinearIn(Term term, TermOrigin? around)
    {
        if (term is Reference reference)
        {
            return white.Contains(reference.Target);
        }

        var origin = model.Origins.GetValueOrDefault(term) ?? around;
        var noisy = Array.ConvertAll(term.Parts(), part => IsLinearIn(part, origin));
        var fault = (term, noisy) switch
        {
            _ when !noisy.Contains(true) => null,
            (Unary { Operation: UnaryOperation.Negate } or Reduction { Operation: ReductionOperation.Sum }, _) => null,
            (Binary { Operation: BinaryOperation.Add or BinaryOperation.Subtract }, _) => null,
            (Binary { Operation: BinaryOperation.Multiply }, [true, true]) => "multiplies white noise by white noise",
            (Binary { Operation: BinaryOperation.Divide }, [_, true]) => "divides by white noise",
            (Binary { Operation: BinaryOperation.Multiply or BinaryOperation.Divide }, _) => null,
            (Conditional, [false, _, _]) => null,
            (Conditional or Binary { Operation: >= BinaryOperation.Less }, _) => "tests white noise",
            _ => "is not linear in white noise",
        };
        return fault is null ? noisy.Contains(true) : throw origin!.Source.Refuse(
            origin.Start,
            $"{origin.Text} {fault}, which has no value at any moment. A rate may only add it, times a factor, as in "
            + "sigma * N * white(). For noise that can stand anywhere, use red(tau).");
    }
}
