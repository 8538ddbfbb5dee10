using System.Runtime.CompilerServices;

namespace EnsembleCluster.Equations;

/// <summary>What running a model's events needs to know of them. It is made once for each model.</summary>
internal sealed class EventPlan
{
    private static readonly ConditionalWeakTable<CheckedModel, EventPlan> Known = [];

    private readonly HashSet<ModelEvent> drifting = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<ModelEvent, Quantity[]> ofSets = new(ReferenceEqualityComparer.Instance);
    private readonly bool pools;

    private EventPlan(CheckedModel model)
    {
        var drift = new Drift(model);
        Quantity[] NeededBy(IEnumerable<Term> terms)
        {
            var needed = terms.AllNeeded();
            return [.. model.Quantities.Where(one => one.Varies && needed.Contains(one))];
        }

        foreach (var one in model.Events)
        {
            ofSets[one] = NeededBy(one.Assignments.Select(assignment => assignment.Value));
        }

        drifting.UnionWith(model.Events.Where(one => one.Trigger is SoughtTrigger sought && drift.IsIn(sought.Term)));
        Watched = [.. model.Events.Where(Drifts).Select(one => ((SoughtTrigger)one.Trigger).Watched)];
        OfTriggers = NeededBy(model.Events.SelectMany(one => one.Trigger.Terms));
        pools = !model.HasWeb && !model.HasRates && Watched is [];
        OutputsDrift = model.Outputs.Any(drift.IsIn);
    }

    /// <summary>The conditions and rates that can change between events.</summary>
    public Quantity[] Watched { get; }

    /// <summary>What to work out, in order, before any condition or rate.</summary>
    public Quantity[] OfTriggers { get; }

    public bool OutputsDrift { get; }

    public static EventPlan Of(CheckedModel model) => Known.GetValue(model, key => new(key));

    /// <summary>Whether its condition or its rate can change between events.</summary>
    public bool Drifts(ModelEvent one) => drifting.Contains(one);

    /// <summary>Whether the state sets its rate, in a model where nothing moves between events.</summary>
    public bool IsPooled(ModelEvent one) => pools && one.Trigger is AtRandom { Term.Varies: true };

    /// <summary>What to work out, in order, before an event's new values.</summary>
    public Quantity[] OfSet(ModelEvent one) => ofSets[one];
}
