using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Equations;

namespace EnsembleCluster.Studies.Models;

/// <summary>Tells a model of a web from one that runs by itself, to refuse a study of the wrong kind.</summary>
internal static class WebNeed
{
    /// <summary>A web's model gives the rate of B for each species, and leaves its start to the study.</summary>
    public static bool IsIn(ModelSource source) => source.Rates.Any(IsBiomass) && !source.Initial.Any(IsBiomass);

    /// <summary>The source, to be checked with or without a web as the study has it.</summary>
    /// <param name="key">The one that names the model.</param>
    public static ModelSource Suit(ModelSource source, ModelWebs webs, string key, StudyContext context)
    {
        if (!webs.Exist && IsIn(source))
        {
            throw context.Refuse(
                key,
                $"{source.Name} has a rate for B and no starting value, so it is a model of a food web, and this study "
                + "has no web. Run it with kind: persistence. If B is a state of your own, give it a line under "
                + "initial.");
        }

        if (webs.Exist && !IsIn(source) && StandsAlone(source))
        {
            throw context.Refuse(
                key,
                $"{source.Name} has no rate for B[i], the biomass of each species of a web, which this study needs. "
                + "Add one, or run the model as it is with kind: dynamics.");
        }

        return source with { HasWeb = webs.Exist };
    }

    private static bool IsBiomass(SourceEntry line) =>
        line.Key.Text.Split('[') is [var name, _, ..] && name.Trim() == "B";

    private static bool StandsAlone(ModelSource source)
    {
        try
        {
            ModelChecker.Check(source with { HasWeb = false });
            return true;
        }
        catch (ModelException)
        {
            return false;
        }
    }
}
