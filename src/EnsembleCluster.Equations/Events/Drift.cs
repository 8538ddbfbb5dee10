namespace EnsembleCluster.Equations;

/// <summary>Tells the terms that can change between events from those that can't.</summary>
internal sealed class Drift
{
    private readonly HashSet<Quantity> drifting;

    public Drift(CheckedModel model)
    {
        drifting = [.. model.States.Where(state => !state.IsStill).Select(state => state.Value)];
        foreach (var quantity in model.Quantities.Where(one => one.Varies))
        {
            if (IsIn(quantity))
            {
                drifting.Add(quantity);
            }
        }
    }

    public bool IsIn(Quantity quantity) => quantity.Cases.Any(one => IsIn(one.Body));

    // What varies and is made of nothing that does, as t is, moves by itself.
    public bool IsIn(Term term) => term.Varies && term switch
    {
        Reference reference => drifting.Contains(reference.Target),
        _ => !term.Parts().Any(part => part.Varies) || term.Parts().Any(IsIn),
    };
}
