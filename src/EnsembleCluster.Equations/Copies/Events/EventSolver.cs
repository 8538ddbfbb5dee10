using EnsembleCluster.Numerics.Solving.Lanes;
using static EnsembleCluster.Equations.Copies.FormulaKind;

namespace EnsembleCluster.Equations.Copies;

/// <summary>
/// Follows copies of a model that moves only by timed and random events. It has the draws and the method of the
/// ordinary path, so a copy that leaves takes the same course there, and leaving biases nothing.
/// </summary>
internal sealed class EventSolver : CopySolver
{
    // Every channel is worked out at every event.
    private const int MostChannels = 64;

    private readonly Dictionary<int, Row> streamKeys = [];
    private readonly UnrolledSet[] sets;
    private readonly Formula[] outputs;

    private EventSolver(BoundModel template, Channel[] channels, int[][] sums)
    {
        Model = new(template) { IsLiteral = true };
        Sums = sums;
        outputs = Model.Outputs();
        Rows = new(Model.Layout, Model.Populations, sums.Length, outputs.Length);
        Channels = [.. channels.SelectMany(InLanes)];
        Timed = Array.FindAll(channels, one => one.Event.Trigger is not AtRandom);
        sets = [.. Channels.Select(one => new UnrolledSet(Model, one, KeyRowOf))];
        Race = new(Model, Rows, Channels);
        var step = new EventStep(Model, Rows, Race, sets);
        RowUpdate[][] draw = Race.Draw is [] ? [] : [Race.Draw];
        BeforeWindow = Unfused([.. draw, step.Fire], Race.GoesOn);
        InWindow = Unfused([.. draw, [.. step.Fire, .. step.Tally(sums, outputs)]], Race.GoesOn);
        FindFaults = Unfused([[]], step.IsFaulty);
    }

    public UnrolledModel Model { get; }

    public int[][] Sums { get; }

    public EventRows Rows { get; }

    public LaneChannel[] Channels { get; }

    public EventRace Race { get; }

    /// <summary>Those whose times are known ahead.</summary>
    public Channel[] Timed { get; }

    /// <summary>The row that has the key of each stream that a set draws from.</summary>
    public IReadOnlyDictionary<int, Row> StreamKeys => streamKeys;

    /// <summary>One step. It signals the lanes in which an event fired.</summary>
    public Kernel BeforeWindow { get; }

    /// <inheritdoc cref="BeforeWindow"/>
    public Kernel InWindow { get; }

    public Kernel FindFaults { get; }

    public static EventSolver? Of(BoundModel template, int[][] sums)
    {
        var model = template.Model;
        if (!UnrolledModel.Suits(template)
            || EventPlan.Of(model) is not { Watched: [], OutputsDrift: false }
            || model.Events.Any(one => one.Trigger is OnCondition)
            || model.Events.Select(one => one.Body).Concat(model.Outputs).AndAllNeeded().Any(NeedsPlainNumbers))
        {
            return null;
        }

        var channels = Channel.AllOf(template);
        var count = channels.Sum(one => one.Event.Trigger is AtTimes listed ? listed.Times.Count : 1);
        return count is > 0 and <= MostChannels && new EventSolver(template, channels, sums) is var solver
            && !solver.sets.Any(set => set.HasRivals)
            && !solver.MayMisjudge()
                ? solver
                : null;
    }

    public override IEnumerable<(int Place, CopyEnd End)> Solve(
        IReadOnlyList<Copy> copies, CancellationToken cancellation)
    {
        var loader = new CopyLoader(Model);
        EventCopy?[] runs = [.. copies.Select(copy => EventCopy.Start(copy, this, loader))];
        using var arena = new Arena();
        var block = new Block(Model.Layout.Count, isSingle: false, arena);
        foreach (var isInWindow in (bool[])[false, true])
        {
            foreach (var place in new EventLanes(this, block, runs, isInWindow).Run(runs.Length, cancellation))
            {
                if (isInWindow && runs[place]?.Finish() is { } end)
                {
                    yield return (place, end);
                }
            }
        }
    }

    // Lanes have no exact remainder, and no draw by rejection.
    private static bool NeedsPlainNumbers(Quantity quantity) => quantity.Terms().Exists(term => term
        is Binary { Operation: BinaryOperation.Remainder, Varies: true }
        or FreshDraw { Distribution: Distribution.Poisson or Distribution.Binomial });

    // A rate that is 0 at a whole number, as at a ceiling, must be just 0 there.
    private static Kernel Unfused(RowUpdate[][] passes, Formula signal)
    {
        var rounded = new Rewriting((formula, inputs) =>
            formula.Kind == Multiply ? Formula.Of(RoundedProduct, inputs) : formula.With(inputs));
        RowUpdate[] Rounded(RowUpdate[] pass) => [.. pass.Select(one => one with { Value = rounded.Of(one.Value) })];
        return new(Array.ConvertAll(passes, Rounded), isSingle: false, rounded.Of(signal));
    }

    /// <summary>
    /// Whether a switch may read a power, a logarithm or a wave. In lanes those can miss a round number by a last
    /// digit, and 2^3 would then be less than 8.
    /// </summary>
    private bool MayMisjudge()
    {
        var all = Formula.AndAllInputs(
        [
            .. outputs,
            .. sets.SelectMany(set => set.Values),
            .. Channels.OfType<RandomChannel>().Select(one => one.Rate),
        ]);
        return all.Exists(one => one.Kind is Less or LessOrEqual or Equal or Floor or Ceiling or Round)
            && all.Exists(one => one.Kind is Power or Log or Sin or Cos);
    }

    private IEnumerable<LaneChannel> InLanes(Channel channel) => channel.Event.Trigger switch
    {
        AtRandom => [new RandomChannel(channel, Model)],
        AtTimes listed => listed.Times.Select((_, rank) => new TimedChannel(channel, rank, Model.Layout, Rows)),
        _ => [new TimedChannel(channel, 0, Model.Layout, Rows)],
    };

    private Row KeyRowOf(int stream) =>
        streamKeys.TryGetValue(stream, out var row) ? row : streamKeys[stream] = Model.Layout.Take();
}
