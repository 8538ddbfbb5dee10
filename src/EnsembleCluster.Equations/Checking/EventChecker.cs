namespace EnsembleCluster.Equations;

/// <summary>Checks one event: its indices, its trigger and what it sets.</summary>
internal sealed class EventChecker
{
    private static readonly string[] Triggers = ["at", "every", "when", "rate"];
    private static readonly string[] Keys = [.. Triggers, "from", "until", "set"];

    private readonly EventSource source;
    private readonly Names names;
    private readonly IReadOnlyList<State> states;
    private readonly KeySyntax key;
    private readonly List<WrittenAssignment> lines;
    private readonly IndexScope scope = new();
    private readonly List<(IndexVariable Index, Domain Domain)> indices = [];

    private EventChecker(EventSource source, Names names, IReadOnlyList<State> states)
    {
        this.source = source;
        this.names = names;
        this.states = states;
        key = ExpressionParser.ParseKey(source.Name);
        lines = [.. source.Set.Select(WrittenAssignment.Parse)];
    }

    public static List<ModelEvent> Check(ModelSource model, Names names, IReadOnlyList<State> states)
    {
        List<ModelEvent> events = [];
        foreach (var source in model.Events)
        {
            var checker = new EventChecker(source, names, states);
            var namesakes = events.Count(one => one.Name == checker.key.Name);
            events.Add(checker.Check($"event {checker.key.Name} {namesakes}"));
        }

        return events;
    }

    /// <summary>Warns of each state that neither a rate nor an event ever changes.</summary>
    public static IEnumerable<string> Idle(CheckedModel model) =>
        from state in model.States
        where state.IsStill && !model.IsSetByEvent(state)
        let start = model.Written.Initial.First(one => one.Key.Name == state.Value.Name)
        select start.Source.Key.Remark(
            0,
            $"the state {state.Value.Name} has no rate and no event sets it, so it never changes. "
            + "Give it one, or move it to parameters or define.");

    private ModelEvent Check(string stream)
    {
        RequireKnownKeys();
        OpenIndices();
        var written = new WrittenEvent(source.Name, key, lines)
        {
            At = [.. Given("at").Select(ExpressionParser.Parse)],
            Every = Parsed("every"),
            From = Parsed("from"),
            Until = Parsed("until"),
            When = Parsed("when"),
            Rate = Parsed("rate"),
        };
        var trigger = TriggerOf(stream);
        int? waits = null;
        if (trigger is AtRandom)
        {
            waits = names.Streams.Count;
            names.Streams.Add(stream);
        }

        var targets = new AssignmentChecker(names, states, scope, stream);
        Assignment[] assignments = [.. lines.Select(targets.Check)];
        Case[] cases =
        [
            .. trigger.Terms.Select(term => new Case(indices, term)),
            .. assignments.Select(one => new Case([.. indices, .. one.Loops], one.Value)),
        ];
        return new(key.Name, indices, trigger, assignments, written, waits)
        {
            Body = names.Make($"the event {key.Name}", QuantityRole.Defined, Shape.Whole, cases),
        };
    }

    private List<SourceText> Given(string setting) =>
        [.. source.Settings.Where(entry => entry.Key.Text == setting).Select(entry => entry.Value)];

    private Syntax? Parsed(string setting) => Given(setting) is [var value] ? ExpressionParser.Parse(value) : null;

    private void RequireKnownKeys()
    {
        foreach (var (setting, _) in source.Settings)
        {
            var problem = setting.Text switch
            {
                var text when !Keys.Contains(text) && states.Any(state => text.Split('[')[0] == state.Value.Name) =>
                    "what an event changes goes under its set. Indent this line below set:.",
                var text when !Keys.Contains(text) =>
                    $"an event has no such key. {Spelling.Suggest(text, Keys)}It has {string.Join(", ", Keys)}.",
                "from" or "until" when Given("every") is [] =>
                    $"{setting.Text} goes with every. To limit another trigger, multiply it by (t > 100).",
                _ => null,
            };
            if (problem is not null)
            {
                throw setting.Refuse(0, problem);
            }
        }

        var triggers = source.Settings
            .Where(entry => Triggers.Contains(entry.Key.Text))
            .DistinctBy(entry => entry.Key.Text)
            .ToList();
        if (triggers.Count != 1)
        {
            throw triggers is [var first, var second, ..]
                ? second.Key.Refuse(
                    0,
                    $"an event has one trigger, and this has {first.Key.Text} too. Make it two events, or test the "
                    + "condition in the set, as in N: if(N > 30, 0.1 * N, N).")
                : source.Name.Refuse(0, $"say when {key.Name} fires, with one of at, every, when and rate.");
        }

        if (lines.Count == 0)
        {
            throw source.Name.Refuse(0, $"{key.Name} changes nothing. Give it a set, as in set: {{ N: N + 1 }}.");
        }
    }

    private void OpenIndices()
    {
        foreach (var (name, set) in key.Indices)
        {
            var isMember = name.Kind != TokenKind.Name
                || (set is null && MemberNames.IsWord(name) && names.Members.AxesWith(name.Word).Any());
            var problem = indices.Count == 2 ? "an event has at most two indices."
                : isMember ? $"an event for one member needs no index. Remove it, and name {name.Text} in the set."
                : scope.Find(name.Text) is not null ? $"the index {name.Text} stands twice. Name each its own."
                : null;
            if (problem is not null)
            {
                throw source.Name.Refuse(name.Start, problem);
            }

            var domain = set is null ? DomainOfBare(name) : scope.Resolve(source.Name, set, names);
            indices.Add((scope.Open(source.Name, name, domain), domain));
        }
    }

    // It runs over what it indexes in the set. On a web, two bare indices are a feeding link, as in any key.
    private Domain DomainOfBare(Token name)
    {
        var axes =
            from line in lines
            let shape = states.FirstOrDefault(state => state.Value.Name == line.Name)?.Value.Shape
            from used in line.Indices.Index()
            where used.Item.Index.Token.Text == name.Text
            select used.Index == 0 ? shape?.First : shape?.Second;
        var own = axes.FirstOrDefault(axis => axis is not null)
            ?? (names is { HasWeb: false, Sets: [var only] } ? only : null);
        return own is not null ? new OwnDomain(own)
            : !names.HasWeb ? throw source.Name.Refuse(
                name.Start, $"say what {name.Text} runs over, as in {key.Name}[{name.Text} in SET].")
            : indices is [({ Set: null } eater, _)] && key.Indices[0].Set is null ? new PreyDomain(eater)
            : new GroupDomain(SpeciesGroup.Species);
    }

    private Trigger TriggerOf(string stream)
    {
        Term Resolve(SourceText text, string part) =>
            new TermResolver(names, text, scope, $"{stream} {part}").Resolve(ExpressionParser.Parse(text));
        Term Fixed(SourceText text, string part) => Resolve(text, part) is { Varies: false } term
            ? term
            : throw text.Refuse(
                0, "an event's times are fixed before the run, so they can't depend on a state or on t. Use when.");
        Term? Optional(string setting) => Given(setting) is [var text] ? Fixed(text, setting) : null;

        if (Given("when") is [var condition])
        {
            var term = Resolve(condition, "when");
            RequireCondition(condition, term);
            return new OnCondition(term, Watched(term));
        }

        if (Given("rate") is [var rate])
        {
            var term = Resolve(rate, "rate");
            return term is Constant { Value: < 0 }
                ? throw rate.Refuse(0, "the rate of an event is a chance per unit of time, and can't be negative.")
                : new AtRandom(term, Watched(term));
        }

        return Optional("every") switch
        {
            null => new AtTimes([.. Given("at").Select((text, place) => Fixed(text, $"at {place}"))]),
            Constant { Value: <= 0 } => throw Given("every")[0].Refuse(0, "an interval must be above 0."),
            var interval => new AtIntervals(interval, Optional("from"), Optional("until")),
        };
    }

    private void RequireCondition(SourceText text, Term term)
    {
        // A population rests at 0 once it is lost.
        bool PassesThrough(Term side, Term other) => side is Time
            || (side is Reference reference && states.Any(state => state.Value == reference.Target
                && !state.IsStill
                && !(state.IsPopulation && other is Constant { Value: 0 })));
        var problem = term switch
        {
            { Varies: false } => "this never changes, so it can't turn true. For a moment in time, use at.",
            Binary { Operation: BinaryOperation.Equal } test
                when PassesThrough(test.Left, test.Right) || PassesThrough(test.Right, test.Left) =>
                "what changes smoothly is equal to a value for no length of time. Write >= or <=, or use at.",
            _ => null,
        };
        if (problem is not null)
        {
            throw text.Refuse(0, problem);
        }
    }

    private Quantity Watched(Term term)
    {
        var shape = Shape.Over(indices);
        return names.Make(key.Name, QuantityRole.Defined, shape, [new(Definition.IndicesOver(shape), term)]);
    }
}
