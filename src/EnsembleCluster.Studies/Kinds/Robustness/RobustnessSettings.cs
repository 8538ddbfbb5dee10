using System.ComponentModel;
using EnsembleCluster.Ecology.Extinctions;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Studies.Communities.Choices;
using EnsembleCluster.Studies.Models;

namespace EnsembleCluster.Studies.Kinds.Robustness;

internal enum ExtinctionMethod
{
    Topological,
    Dynamic,
}

[LeadingKeys(
    "web.file", "web.model", "web.species", "web.connectance", "web.count", "order", "method", "dietLoss",
    "spareProducers", "replicates", "seed")]
internal sealed record RobustnessSettings : WholeWebSettings
{
    public RobustnessSettings() => Web = new() { Count = 50 };

    [Description("Sequences of removals on each web.")]
    [Within(1, MostReplicates)]
    [ChangesNoReplicate]
    public int Replicates { get; init; } = 20;

    [Description("Which living species is removed next. Ties are broken at random.")]
    public RemovalOrder Order { get; init; }

    [Description("For order: given, the species to remove, first to last. One that is already lost is passed over.")]
    public IReadOnlyList<string> Sequence { get; init; } = [];

    [Description("Never remove a producer.")]
    public bool SpareProducers { get; init; }

    [Description("Whether secondary extinctions follow from the links alone, or from the web's dynamics.")]
    public ExtinctionMethod Method { get; init; }

    [Description("For topological: a consumer is also lost once this share of its diet is gone.")]
    [Within(0, 1, OpenMin = true)]
    public double DietLoss { get; init; } = 1;

    [Description("For dynamic: how long the web runs before the first removal.")]
    [Within(0, LongestDuration)]
    public double Settle { get; init; } = 10_000;

    [Description("For dynamic: how long it runs after each removal.")]
    [Within(0, LongestDuration, OpenMin = true)]
    public double Duration { get; init; } = 10_000;

    public override double RunLength() => IsDynamic() ? Settle + Duration : double.NaN;

    public override RunSpan LongestRun(int species)
    {
        var removals = Order is RemovalOrder.Given ? Math.Min(species, Sequence.Count) : species;
        return new(0, IsDynamic() ? Settle + (removals * Duration) : 0)
        {
            Parts = $"settle, and then duration for each of up to {Wording.Count(removals, "removal")}",
        };
    }

    public bool IsDynamic() => Method is ExtinctionMethod.Dynamic;

    public bool IsByMass() => Order is RemovalOrder.Heaviest or RemovalOrder.Lightest;
}
