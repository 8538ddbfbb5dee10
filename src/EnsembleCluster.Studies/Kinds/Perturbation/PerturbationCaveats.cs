namespace EnsembleCluster.Studies.Kinds.Perturbation;

internal static class PerturbationCaveats
{
    public static IEnumerable<Caveat> Of(PerturbationSummary summary, Withheld withheld)
    {
        if (summary.Disturbances == 0)
        {
            yield return new("nothingDone", "Nothing has been disturbed: no chosen species outlasted the settling.");
        }

        if (summary.NeverReturned > 0)
        {
            var text = $"In {summary.NeverReturned:N0} of the {summary.AtRest():N0} disturbances of a web at rest, it "
                + "never returned. The mean return time counts only those that did, so it understates the time that "
                + "recovery takes.";
            yield return new("neverReturned", text) { Size = summary.NeverReturned, Explains = ["returnTime"] };
        }

        if (summary.NotAtRest > 0 && !withheld.Has(Measure.ReturnTime))
        {
            var text = $"{summary.NotAtRest:N0} of the {summary.Runs:N0} runs were still cycling or drifting after the "
                + "settling, and have no return time, resilience or reactivity. A longer settle, or a type III "
                + "response, brings more to rest.";
            yield return new("notAtRest", text)
            {
                Size = summary.NotAtRest,
                Explains = ["returnTime", "resilience", "reactivity"],
            };
        }

        if (summary.FadingInvaders > 0)
        {
            var text = $"{summary.FadingInvaders:N0} of the invaders that count as alive ended with less biomass than "
                + "they came with. A longer duration shows whether they last.";
            yield return new("fadingInvaders", text) { Size = summary.FadingInvaders };
        }
    }
}
