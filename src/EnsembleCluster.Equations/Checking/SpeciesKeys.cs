namespace EnsembleCluster.Equations;

/// <summary>
/// Settles whether the cod of a key x[cod] is a species or an index. It is the species, if the web has one, except in a
/// file from before species could be named, which keeps its meaning.
/// </summary>
internal static class SpeciesKeys
{
    /// <summary>These two are indices in any key, even on a web whose species are called by letters.</summary>
    public static bool IsAlwaysIndex(Token name) => name.Text is "i" or "j";

    public static CheckedModel Settle(ModelSource source, Func<ModelSource, CheckedModel> check)
    {
        if (source.Web is not { } web || WithoutNames(source, check) is not { } earlier || UsesLaterWords(earlier))
        {
            return check(source);
        }

        var written = earlier.Written;
        var warnings =
            from equation in written.Define.Concat(written.Rates).Concat(written.Initial)
            from index in equation.Key.Indices
            let name = index.Index
            where index.Set is null && !IsAlwaysIndex(name) && web.Names.Contains(name.Text)
            select equation.Source.Key.Remark(
                name.Start,
                $"{name.Text} is read as an index here, and so stands for every species. For the species {name.Text} "
                + $"alone, put it in quotes: \"{name.Text}\". For an index, choose another name, such as i.");
        earlier.Warnings.AddRange(warnings);
        return earlier;
    }

    private static CheckedModel? WithoutNames(ModelSource source, Func<ModelSource, CheckedModel> check)
    {
        try
        {
            return check(source with { Web = null });
        }
        catch (ModelException)
        {
            return null;
        }
    }

    private static bool UsesLaterWords(CheckedModel model) =>
        model.Sets.Any(set => set.Members.Count > 0 || set.SizedBy is not null)
        || model.States.Skip(1).Any(state => state.IsPopulation || state.IsStill)
        || model.IsRandomInTime;
}
