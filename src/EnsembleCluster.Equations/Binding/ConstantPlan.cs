using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace EnsembleCluster.Equations;

/// <summary>How a model's constants are found, given which of them a study's tables replace.</summary>
internal sealed class ConstantPlan
{
    private static readonly ConditionalWeakTable<CheckedModel, ConcurrentDictionary<string, ConstantPlan>> Known = [];

    private readonly HashSet<string> columns;

    private ConstantPlan(CheckedModel model, IEnumerable<string> columns)
    {
        this.columns = [.. columns];
        Model = model;
        var others = model.Quantities.Where(quantity => !quantity.Varies && !IsFormulaOnLinks(quantity));
        LinkFormulas = model.Quantities.Where(IsFormulaOnLinks).Except(others.AndAllNeeded()).ToHashSet();
        Eager = [.. model.Quantities.Where(one => !one.Varies && !LinkFormulas.Contains(one))];
        Varying = [.. model.Quantities.Where(one => one.Varies)];
        StateValues = [.. model.States.Select(state => state.Value)];
    }

    public CheckedModel Model { get; }

    /// <summary>
    /// The constants of links that no other kind of constant needs. The compiled code works them out by whole arrays,
    /// which is far quicker, so the plain evaluator waits until it is asked for one.
    /// </summary>
    public IReadOnlySet<Quantity> LinkFormulas { get; }

    /// <summary>The other constants, each after all that it needs.</summary>
    public Quantity[] Eager { get; }

    public Quantity[] Varying { get; }

    public Quantity[] StateValues { get; }

    /// <summary>The same model and columns give the same plan.</summary>
    public static ConstantPlan Of(CheckedModel model, IEnumerable<string> columns) => Known.GetOrCreateValue(model)
        .GetOrAdd(string.Join(' ', columns.Order(StringComparer.Ordinal)), _ => new(model, columns));

    public bool IsInTable(Quantity quantity) => quantity.Column is { } column && columns.Contains(column);

    private bool IsFormulaOnLinks(Quantity quantity) =>
        quantity is { Varies: false, Role: QuantityRole.Defined, Shape.Kind: ShapeKind.Link, Cases.Count: 1 }
        && !IsInTable(quantity);
}
