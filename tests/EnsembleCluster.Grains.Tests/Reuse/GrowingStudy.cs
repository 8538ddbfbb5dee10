namespace EnsembleCluster.Grains.Tests.Reuse;

/// <summary>What turning a dial does to a study's replicates.</summary>
internal enum Effect
{
    /// <summary>A larger number has all the replicates of a smaller one.</summary>
    Counts,

    /// <summary>Each item of a list has its own replicates, whatever the others are and in any order.</summary>
    Lists,

    /// <summary>Every replicate is another.</summary>
    Touches,

    /// <summary>The replicates are the same.</summary>
    Spares,

    /// <summary>A table is asked for, which only a study that recorded it can give.</summary>
    Records,
}

internal sealed record Dial(string Key, Effect Effect, params string[] Values)
{
    public string[] Draw(Random random) => Effect == Effect.Lists
        ? [.. Values.OrderBy(_ => random.Next()).Take(random.Next(1, Values.Length + 1))]
        : [Values[random.Next(Values.Length)]];

    /// <summary>The setting whose replicates a study shares with an earlier one, or null if it shares none.</summary>
    public string[]? Common(string[] ours, string[] theirs) => Effect switch
    {
        Effect.Counts => [$"{Math.Min(int.Parse(ours[0], null), int.Parse(theirs[0], null))}"],
        Effect.Lists => ours.Intersect(theirs).ToArray() is [_, ..] both ? both : null,
        Effect.Touches => ours[0] == theirs[0] ? ours : null,
        Effect.Records => ours[0] == Values[0] || ours[0] == theirs[0] ? ours : null,
        _ => ours,
    };

    public string Set(string[] value) =>
        $"{Key}={(Effect == Effect.Lists ? $"[{string.Join(',', value)}]" : value[0])}";
}

/// <summary>A small study with dials that a user might turn, and a position for each.</summary>
internal sealed record GrowingStudy(string Text, Dial[] Dials, string[][] Positions)
{
    private static readonly Dial Runs = new("replicates", Effect.Counts, "1", "2", "3", "5");
    private static readonly Dial Draws = new("replicates", Effect.Counts, "3", "20", "45", "70");
    private static readonly Dial Webs = new("web.count", Effect.Counts, "1", "2", "4");
    private static readonly Dial Seed = new("seed", Effect.Touches, "1", "1", "2");
    private static readonly Dial Checks = new("solver.check", Effect.Spares, "0", "2", "5");
    private static readonly Dial Species = new("record.species", Effect.Records, "false", "true");
    private static readonly Dial Series = new("record.series", Effect.Records, "null", "{every: 20}", "{every: 25}");
    private static readonly Dial Exponents = new("sweep.grid.feeding.hillExponent", Effect.Lists, "1", "1.5", "2");
    private static readonly Dial Points = new("sweep.sample.points", Effect.Counts, "2", "3", "4");

    public static IReadOnlyDictionary<string, GrowingStudy> All { get; } = new Dictionary<string, GrowingStudy>
    {
        ["persistence"] = Of(
            "web.species: 10, duration: 100",
            [Runs, Webs, Exponents, Checks, Species, Series, new("producers.capacity", Effect.Touches, "1", "2")]),
        ["persistence, sampled"] = Of(
            "web.file: made-up-pond.csv, duration: 100, model.name: bioenergetic, "
            + "sweep.sample: {method: saltelli, over: {model.parameters.K: {from: 1, to: 5}}}",
            [Runs, Points, Checks, Seed]),
        ["modules"] = Of("duration: 100", [Runs, Exponents, Checks, Species, Series, Seed]),
        ["removal"] = Of(
            "web.species: 6, web.connectance: 0.2, web.tolerance: 0.2, settle: 50, duration: 50",
            [Runs, Webs, Checks, Species, new("record.pairs", Effect.Records, "false", "true"), Seed]),
        ["perturbation"] = Of(
            "web.species: 10, settle: 100, duration: 50, disturbance.type: pulse",
            [Runs, Webs, Exponents, Checks, Series, new("disturbance.factor", Effect.Touches, "0.5", "0.2")]),
        ["robustness"] = Of(
            "web.species: 12", [Draws, Webs, new("sweep.grid.order", Effect.Lists, "random", "most-connected"), Seed]),
        ["motif-profile"] = Of(
            "web.file: made-up-reef.csv", [Draws, new("sweep.grid.stepsPerLink", Effect.Lists, "1", "2", "3"), Seed]),
        ["shared-modules"] = Of("habitats.files: made-up-habitats, stepsPerLink: 2", [Draws, Seed]),
        ["strong-chains"] = Of(
            "web.file: made-up-reef.csv", [Draws, new("sweep.grid.seed", Effect.Lists, "1", "2", "3")]),
        ["stability"] = Of(
            "models.path: made-up-ecosystems, uncertainty.parameters: []",
            [
                new("randomisations", Effect.Lists, "H1", "H2", "H5", "H8"),
                new("bestResolved", Effect.Spares, "0.7", "0.2"), Runs, Seed,
            ]),
        ["random-matrices"] = Of(
            "species: 8, sweep.sample: {method: sobol, over: {sigma: {from: 0.1, to: 1}}}",
            [Draws, Points, new("sweep.grid.structure", Effect.Lists, "random", "mixture", "mutualism"), Seed]),
        ["fishing-cascade"] = Of(
            "transient: 50, duration: 100",
            [
                new("fishingRates", Effect.Lists, "0", "0.05", "0.1", "0.3"),
                new("modules", Effect.Lists, "weak-chain", "strong-chain", "strong-omnivory"),
                new("growthRate", Effect.Touches, "1", "1", "2"), Checks, Species, Series,
            ]),
        ["metacommunity"] = Of(
            "duration: 100",
            [
                new("dispersal", Effect.Lists, "0", "0.2", "0.5", "1"),
                new("motifs", Effect.Lists, "chain", "omnivory"),
                new("mortality", Effect.Touches, "0.2", "0.2", "0.1"), Checks, Series,
            ]),
        ["dynamics"] = Of(
            "model.name: rosenzweig-macarthur, duration: 50",
            [Runs, new("sweep.grid.model.parameters.K", Effect.Lists, "1", "2", "4"), Checks, Series, Seed]),
        ["dynamics, random"] = Of(
            "model.name: birth-death, duration: 25",
            [Draws, new("sweep.grid.model.parameters.founders", Effect.Lists, "1", "2", "4"), Checks, Series, Seed]),
        ["script"] = Of(
            "script.file: ricker.py, parameters: {growth: 0.5, capacity: 50.0, years: 10}",
            [Draws, new("sweep.grid.parameters.noise", Effect.Lists, "0.1", "0.3", "0.9"), Seed]),
    };

    public static string KindOf(string name) => name.Split(',')[0];

    public GrowingStudy Drawn(string name, Random random) => this with
    {
        Text = $"{{kind: {KindOf(name)}, {Text}}}",
        Positions = Array.ConvertAll(Dials, dial => dial.Draw(random)),
    };

    /// <summary>A few dials are turned, and most often those that keep some replicates.</summary>
    public GrowingStudy Edited(Random random)
    {
        bool IsTurned(Dial dial) => random.NextDouble() < (dial.Effect is Effect.Touches or Effect.Records ? 0.3 : 0.7);
        var positions = Dials.Zip(Positions, (dial, now) => IsTurned(dial) ? dial.Draw(random) : now);
        return this with { Positions = [.. positions] };
    }

    /// <summary>The study that has all of this one's replicates, and as many more as the dials allow.</summary>
    public GrowingStudy Largest() => this with
    {
        Positions = [.. Dials.Zip(Positions, (dial, now) => dial.Effect switch
        {
            Effect.Counts => [dial.Values[^1]],
            Effect.Lists => dial.Values,
            _ => now,
        })],
    };

    public Study Open() => StudyKinds.Parse(Text, "grown", Repository.PathTo("studies/examples"), Sets());

    /// <summary>How many of its replicates any of these has, by inclusion and exclusion.</summary>
    public long SharedWith(GrowingStudy[] earlier) => earlier is [var first, .. var rest]
        ? SharedWith(rest) + (Common(first) is { } both ? both.Open().ReplicateCount - both.SharedWith(rest) : 0)
        : 0;

    public override string ToString() => $"{Text} {string.Join(' ', Sets())}";

    private static GrowingStudy Of(string text, Dial[] dials) => new(text, dials, []);

    private IEnumerable<string> Sets() => Dials.Zip(Positions, (dial, value) => dial.Set(value));

    private GrowingStudy? Common(GrowingStudy earlier)
    {
        string[]?[] common =
            [.. Dials.Select((dial, place) => dial.Common(Positions[place], earlier.Positions[place]))];
        return common.Contains(null) ? null : this with { Positions = common! };
    }
}
