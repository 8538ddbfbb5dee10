using EnsembleCluster.Equations;

namespace EnsembleCluster.Studies.Kinds.Perturbation;

/// <summary>The measures that make no sense under a model's noise or events, and why.</summary>
internal sealed record Withheld(Measure[] Measures, string Reason)
{
    private static readonly Withheld UnderChance = new(
        [Measure.ReturnTime, Measure.Resilience, Measure.Reactivity, Measure.InvaderGrowth],
        "A web under noise or random events has no resting state to return to, and its growth at one moment is a "
        + "matter of chance. Resistance and the course of recovery still hold, since each disturbed run shares its "
        + "chance with its control.");

    private static readonly Withheld UnderEvents = new(
        [Measure.Resilience, Measure.Reactivity, Measure.InvaderGrowth],
        "These come from the rates alone, which leave out what the model's events do.");

    public static Withheld None { get; } = new([], "");

    public static Withheld Under(CheckedModel? model) => model switch
    {
        { IsRandomInTime: true } => UnderChance,
        { IsEventful: true } => UnderEvents,
        _ => None,
    };

    public bool Has(Measure measure) => Measures.Contains(measure);

    public IEnumerable<Caveat> Caveats(bool isInvasion)
    {
        string[] names =
            [.. Measures.Where(one => isInvasion || one != Measure.InvaderGrowth).Select(PerturbationRun.NameOf)];
        if (names.Length > 0)
        {
            var text = $"The measures {string.Join(", ", names[..^1])} and {names[^1]} are withheld. {Reason}";
            yield return new("withheld", text) { Explains = names };
        }
    }
}
