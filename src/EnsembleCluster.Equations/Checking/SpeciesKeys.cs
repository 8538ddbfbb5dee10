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
        var earlier = source.Web is null ? null : WithoutNames(source, check);
        var model = earlier is null || UsesLaterWords(earlier) ? check(source) : earlier;
        model.Warnings.AddRange(Doubts(model, source.Web?.Names ?? []));
        return model;
    }

    // An index that has a species' name, or is a word that no expression uses, may have been meant as a species.
    private static IEnumerable<string> Doubts(CheckedModel model, IReadOnlyList<string> species)
    {
        var (define, rates, initial, _) = model.Written;
        Equation[] equations = [.. define, .. rates, .. initial];
        var used = equations.SelectMany(one => Tokens.Of(one.Source.Value)).Select(token => token.Text).ToHashSet();
        string Cure(string name) =>
            species.Contains(name) ? $"For the species {name} alone, write \"{name}\" in quotes. "
            : species.Count > 0 ? $"The web has no species of that name. {Spelling.Suggest(name, species)}"
            : "Only the species of a web of your own have names. ";
        return
            from equation in equations
            let shape = model.ShapeOf(equation.Key.Name)
            from one in equation.Key.Indices.Zip([shape.First, shape.Second])
            let name = one.First.Index
            where one is ({ Set: null }, null) && !IsAlwaysIndex(name) && !model.MemberTokens.Contains(name)
            where species.Contains(name.Text) || (MemberNames.IsWord(name) && !used.Contains(name.Text))
            select equation.Source.Key.Remark(
                name.Start,
                $"{name.Text} is read as an index here, and so stands for every species. {Cure(name.Text)}"
                + "For an index, choose a short name, such as i.");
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
        || model.Forcings.Count > 0
        || model.Events.Count > 0
        || model.HasNoise;
}
