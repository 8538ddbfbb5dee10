using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Equations;

/// <summary>Refuses a model that is too large on a web, before any of it is worked out.</summary>
internal static class ModelSize
{
    /// <summary>Gives the operations in working out every quantity once.</summary>
    public static double Check(BoundModel bound)
    {
        var model = bound.Model;
        var states = model.States.Sum(state => (double)bound.SizeOf(state.Value.Shape));
        Require(states, ModelLimits.States, "states", "Use fewer species, or fewer states for links and pairs");

        Quantity[] all =
        [
            .. model.Quantities,
            .. model.Outputs,
            .. model.Events.Select(one => one.Body),
            .. model.States.SelectMany(state => new[] { state.Rate, state.Start }).OfType<Quantity>(),
        ];
        var values = all.Sum(quantity => (double)bound.SizeOf(quantity.Shape));
        Require(values, ModelLimits.Values, "values", "Use fewer species, or fewer quantities for pairs");

        var costs = Array.ConvertAll(all, quantity => quantity.Cases.Sum(one => Cost(bound, one)));
        var dearest = all[Array.IndexOf(costs, costs.Max())];
        var advice = $"Most are in {dearest.Name}, so give its inner sums names of their own under define";
        Require(costs.Sum(), ModelLimits.Operations, "operations in its equations", advice);
        return costs.Sum();
    }

    private static void Require(double count, int limit, string what, string advice)
    {
        if (count > limit)
        {
            throw new NumericalFailureException(
                $"on this web the model has {count:N0} {what}, and the limit is {limit:N0}. {advice}");
        }
    }

    private static double Cost(BoundModel bound, Case one) =>
        one.Indices.Aggregate(Cost(bound, one.Body), (cost, index) => cost * MeanSize(bound, index.Domain));

    private static double Cost(BoundModel bound, Term term) => 1 + term switch
    {
        Unary unary => Cost(bound, unary.Operand),
        Binary binary => Cost(bound, binary.Left) + Cost(bound, binary.Right),
        Conditional choice => Cost(bound, choice.Condition) + Cost(bound, choice.Then) + Cost(bound, choice.Otherwise),
        Draw draw => Cost(bound, draw.First) + Cost(bound, draw.Second),
        FreshDraw draw => Cost(bound, draw.First) + Cost(bound, draw.Second),
        Reduction reduction => SizeInSums(bound, reduction) * Cost(bound, reduction.Body),
        _ => 0,
    };

    // Sums inside one another may all run over the neighbours of one species, where the mean would count too few.
    private static double SizeInSums(BoundModel bound, Reduction reduction) =>
        reduction.Index.Slot < 2 ? MeanSize(bound, reduction.Domain) : Sizes(bound, reduction.Domain).Largest;

    private static double MeanSize(BoundModel bound, Domain domain) => Sizes(bound, domain).Mean;

    private static (double Mean, int Largest) Sizes(BoundModel bound, Domain domain) => domain switch
    {
        ShiftDomain or PartDomain { Only: MemberDomain } => (1, 1),
        PartDomain part => Sizes(bound, part.Whole),
        _ => Counted(bound, domain),
    };

    private static (double Mean, int Largest) Counted(BoundModel bound, Domain domain)
    {
        Span<int> indices = stackalloc int[ModelLimits.Indices];
        var owners = domain.FreeSlots == 0 ? 1 : bound.Web.SpeciesCount;
        var total = 0.0;
        var largest = 0;
        for (var species = 0; species < owners; species++)
        {
            indices.Fill(species);
            var size = bound.Members(domain, indices).Length;
            total += size;
            largest = Math.Max(largest, size);
        }

        return (total / Math.Max(owners, 1), largest);
    }
}
