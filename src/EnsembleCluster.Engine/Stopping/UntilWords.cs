namespace EnsembleCluster.Engine.Stopping;

/// <summary>Says how near a study is to its target, for the console, the dashboard and the report alike.</summary>
internal sealed class UntilWords(UntilPlan plan, UntilResults results)
{
    private readonly Looks looks = plan.Looks;
    private readonly UntilTarget target = plan.Target;

    public string Target()
    {
        var aim = $"{target.Subject()} within ±{target.Within:g10}";
        return target.Contrast is not null ? $"{(plan.Count > 1 ? "each" : "the")} {aim}"
            : plan.Count > 1 ? $"{aim} in every group"
            : aim;
    }

    /// <summary>Of the latest look.</summary>
    public string Finding()
    {
        if (results.Met)
        {
            var extent = results.Latest == looks.Last ? ", which is the cap" : $", of at most {Number(looks.Last):N0}";
            return $"Met after {Size(results.Latest)}{extent}: {Widest()}.";
        }

        return results.IsCapped ? $"Not met. {State()}"
            : double.IsNaN(results.Reach) ? State()
            : results.LikelySize > looks.SizeAt(looks.Last)
                ? $"{State()} The cap of {Size(looks.Last)} is likely to come first."
            : $"{State()} It is likely to stop at about {Counted(Roughly(Number(results.LikelyLook)))}.";
    }

    /// <summary>The warning for a run that has ended short of its target.</summary>
    public string OfCap() => $"The run reached its cap before its target, {Target()}. {State()} {Advice()}";

    private string State() => $"After {Size(results.Latest)}, {Widest()}.";

    private string Widest()
    {
        var (number, worst) = results.Estimates.Index()
            .MaxBy(one => one.Item.IsWithheld() ? double.PositiveInfinity : UntilTally.ReachOf(one.Item));
        var where = plan.Count > 1 ? $" at {plan.NameOf(number)}" : "";
        if (worst.IsWithheld())
        {
            return double.IsNaN(worst.Value)
                ? $"there are no values{where}"
                : $"the values{where} are too few or too alike for an interval";
        }

        // A miss must not be rounded to look like a hit.
        var isClose = Wording.Number(results.Reach) == Wording.Number(target.Within);
        var reach = isClose ? $"{results.Reach:g8}" : Wording.Number(results.Reach);
        return plan.Count > 1 ? $"the widest interval reaches ±{reach},{where}" : $"the interval reaches ±{reach}";
    }

    private string Advice()
    {
        var key = plan.SweepsSize ? $"each value of {plan.Size.Key}" : plan.Size.Key;
        if (results.AdvisedCap is not { } advised)
        {
            return looks.SizeAt(looks.Last) < Looks.FirstSize
                ? $"Set {key} to {Looks.FirstSize} or more."
                : "A larger study may not help.";
        }

        var looser = $"{UntilSettings.WithinKey} to {UntilResults.RoundedUp(results.Reach):g6}";
        return advised <= plan.LargestSize
            ? $"Set {key} to {advised}, which should do, or {looser}."
            : $"That may take more than the {plan.LargestSize:N0} that {plan.Size.Key} can be, so set {looser}.";
    }

    /// <summary>"62 webs", or "248 replicates".</summary>
    private string Size(int look) => Counted(Number(look));

    private string Counted(long number) => Wording.Count(number, plan.Size.Unit ?? "replicate");

    private long Roughly(long number) =>
        Math.Min((long)Math.Round(UntilResults.RoundedUp(number)), Number(looks.Last));

    private long Number(int look) => plan.Size.Unit is null ? looks.ReplicatesAt(look) : looks.SizeAt(look);
}
