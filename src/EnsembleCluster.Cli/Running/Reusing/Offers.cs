using EnsembleCluster.Engine.Reuse;

namespace EnsembleCluster.Cli.Running.Reusing;

/// <summary>Weighs earlier runs for a study, one after another, and tells the user what comes of each.</summary>
internal sealed class Offers(Study study)
{
    private readonly List<Offer> accepted = [];

    public bool HasAny => accepted.Count > 0;

    public static void RequireKind(string kind, Study study)
    {
        if (kind != study.Kind)
        {
            throw new BadInputException($"It is a {Wording.Printable(kind)} study, and this is a {study.Kind} study.");
        }
    }

    /// <summary>What the run adds to those accepted before it, or else why it adds nothing.</summary>
    /// <param name="stored">Gives the ranges of replicates that it has. It is called only if they matter.</param>
    /// <exception cref="BadInputException">It is of another kind.</exception>
    public Verdict Weigh(
        string kind, int engineVersion, Func<StudyBundle> bundle, Func<IReadOnlyList<(long, long)>> stored)
    {
        RequireKind(kind, study);
        if (engineVersion != study.EngineVersion)
        {
            return new($"its results are of engine version {engineVersion}, and this build has {study.EngineVersion}");
        }

        Overlap overlap;
        try
        {
            overlap = new(study, StudyKinds.Load(bundle()));
        }
        catch (BadInputException error)
        {
            return new($"this release refuses its study: {error.Message.TrimEnd('.')}");
        }

        if (overlap.WhyNothing() is { } reason)
        {
            return new(reason);
        }

        var offer = new Offer(overlap, stored());
        var lacking = HasAny ? "no further replicate" : "none of the replicates";
        return offer.Beyond(accepted).LongCount() is > 0 and var count
            ? new(null) { Offer = offer, Replicates = count }
            : new($"it has stored {lacking} that this study needs");
    }

    public void Accept(Verdict verdict, string name)
    {
        accepted.Add(verdict.Offer!);
        Terminal.Say($"Reusing up to {Wording.Count(verdict.Replicates, "replicate")} from {name}.");
    }
}

/// <param name="WhyNot">Null if there is an offer.</param>
internal sealed record Verdict(string? WhyNot)
{
    public Offer? Offer { get; init; }

    public long Replicates { get; init; }

    public string Note(string name) => $"note: nothing is reused from {name}: {WhyNot}.";
}
