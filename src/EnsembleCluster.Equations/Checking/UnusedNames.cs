namespace EnsembleCluster.Equations;

/// <summary>Warns of what has no effect on any rate, starting value or output, which is often a slip.</summary>
internal static class UnusedNames
{
    /// <param name="replaced">Quantities that are used although no term refers to them.</param>
    public static IEnumerable<string> In(CheckedModel model, ModelSource source, IEnumerable<string> replaced)
    {
        var used = model.UsedQuantities();
        var defined = model.Quantities.Where(used.Contains).Select(one => one.Name).Concat(replaced).ToHashSet();
        var terms = used.SelectMany(quantity => quantity.Terms()).ToList();
        var layers = terms.Select(DomainOf).OfType<SourcesDomain>().Select(domain => domain.Layer).ToHashSet();
        var sizes = model.Layers.Select(layer => layer.Links ?? layer.Connectance).OfType<Term>().AndAllInside();
        var parameters = terms.Concat(sizes).OfType<ParameterValue>().Select(one => one.Number).ToHashSet();
        bool IsSize(int parameter) => model.Sets.Any(set => set.SizedBy == model.Parameters[parameter].Name);

        IEnumerable<(SourceText Key, string What)> unused =
        [
            .. source.Parameters
                .Where((_, number) => !parameters.Contains(number) && !IsSize(number))
                .Select(entry => (entry.Key, $"the parameter {entry.Key.Text}")),
            .. source.Layers
                .Where((_, number) => !layers.Contains(number))
                .Select(layer => (layer.Name, $"the layer {layer.Name.Text}")),
            .. model.Written.Define
                .DistinctBy(equation => equation.Key.Name)
                .Where(equation => !defined.Contains(equation.Key.Name))
                .Select(equation => (equation.Source.Key, $"the quantity {equation.Key.Name}")),
        ];
        return unused.Select(one =>
            one.Key.Remark(0, $"{one.What} is unused, and changes no result. Use it in an equation, or remove it."));
    }

    private static Domain? DomainOf(Term term) => term switch
    {
        Reduction reduction => reduction.Domain,
        MemberCount count => count.Domain,
        Membership test => test.Domain,
        _ => null,
    };
}
