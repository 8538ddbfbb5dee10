namespace EnsembleCluster.Equations;

/// <summary>Finds a divisor in the rates that has opposite signs at two states.</summary>
/// <param name="before">An evaluator that has been moved to one state.</param>
/// <param name="after">Another, at the other.</param>
internal sealed class VanishingDivisor(BoundModel before, BoundModel after)
{
    private readonly int[] indices = new int[ModelLimits.Indices];

    /// <summary>Says which it is, or gives null if there is none.</summary>
    public string? Describe()
    {
        var model = before.Model;
        foreach (var quantity in model.States.Select(state => state.Rate).AndAllNeeded().OrderBy(one => one.Number))
        {
            foreach (var (_, first, second, defining) in quantity.Varies ? before.ElementsOf(quantity) : [])
            {
                (indices[0], indices[1]) = (first, second);
                if (Find(defining.Body) is { } divisor && model.Origins.GetValueOrDefault(divisor) is { } origin)
                {
                    var owner = quantity.Name + before.NameOfElement(quantity.Shape, first, second);
                    return $"the divisor {origin.Text} in {owner} passes through 0 ({origin.Place})";
                }
            }
        }

        return null;
    }

    private Term? Find(Term term) => term switch
    {
        { Varies: false } => null,
        Binary(BinaryOperation.Divide, _, var divisor)
            when before.Evaluate(divisor, indices) * after.Evaluate(divisor, indices) < 0 => divisor,
        Conditional choice => Find(before.Evaluate(choice.Condition, indices) != 0 ? choice.Then : choice.Otherwise),
        Reduction reduction => FindInside(reduction),
        _ => term.Parts().Select(Find).FirstOrDefault(divisor => divisor is not null),
    };

    private Term? FindInside(Reduction reduction)
    {
        foreach (var member in before.Members(reduction.Domain, indices))
        {
            indices[reduction.Index.Slot] = member;
            if (Find(reduction.Body) is { } divisor)
            {
                return divisor;
            }
        }

        return null;
    }
}
