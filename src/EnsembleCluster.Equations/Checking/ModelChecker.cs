namespace EnsembleCluster.Equations;

/// <summary>Parses a model's sections, resolves their names, and refuses whatever has no meaning.</summary>
internal sealed class ModelChecker
{
    private readonly ModelSource source;
    private readonly Names names;
    private readonly List<Equation> define;
    private readonly List<Equation> rates;
    private readonly List<Equation> initial;
    private readonly List<Equation> outputs;

    private ModelChecker(ModelSource source, IReadOnlyCollection<string> tabled)
    {
        RequireSmall(source);
        this.source = source;
        names = new(source, tabled);
        define = [.. source.Define.Select(ExpressionParser.Parse)];
        rates = [.. source.Rates.Select(ExpressionParser.Parse)];
        initial = [.. source.Initial.Select(ExpressionParser.Parse)];
        outputs = [.. source.Outputs.Select(ExpressionParser.Parse)];
    }

    /// <param name="tabled">The headings of the tables whose values will replace definitions.</param>
    /// <exception cref="ModelException">For the first fault that is found.</exception>
    public static CheckedModel Check(ModelSource source, IReadOnlyCollection<string>? tabled = null) =>
        SpeciesKeys.Settle(source, one => new ModelChecker(one, tabled ?? []).Check());

    private static void RequireSmall(ModelSource source)
    {
        SourceEntry[] entries =
        [
            .. source.Parameters, .. source.Sets.Select(set => new SourceEntry(set.Key, set.Value)),
            .. source.Layers.SelectMany(layer => layer.Settings),
            .. source.Define, .. source.Rates, .. source.Initial, .. source.Outputs,
            .. source.Events.SelectMany(one => one.Settings.DistinctBy(entry => entry.Key.Text).Concat(one.Set)),
        ];
        if (entries.Length > ModelLimits.Keys)
        {
            throw entries[ModelLimits.Keys].Key.Refuse(0, $"a model may have at most {ModelLimits.Keys} keys.");
        }

        var tokens = 0;

        // A list of times is one key, but each time counts among the terms.
        var times = source.Events.SelectMany(one => one.Settings);
        foreach (var (key, value) in entries.Union(times).Except(source.Layers.SelectMany(layer => layer.Settings)))
        {
            tokens += Tokens.Of(value).Count;
            if (tokens > ModelLimits.Terms)
            {
                throw key.Refuse(0, $"a model may have at most {ModelLimits.Terms:N0} numbers, names and symbols.");
            }
        }
    }

    private static string Chain(IEnumerable<string> cycle) => string.Join(" → ", cycle);

    private CheckedModel Check()
    {
        foreach (var layer in source.Layers)
        {
            names.Layers.Add(Declarations.Layer(layer, names));
        }

        var defined = Grouped(define, []);
        var states = new StateChecker(source, Grouped(rates, initial), initial, names);
        RequireDistinctNames(defined, states.Keys);
        string[] ownNames = [.. defined.Concat(states.Keys).Select(definition => definition.Name)];
        names.Declared.AddRange(ownNames);
        var forcings = ForcingSection.Declare(source, names, ownNames);
        foreach (var definition in InOrder(defined))
        {
            names.Publish(names.Keep(Define(definition)));
        }

        var checkedStates = states.Check();
        var events = EventChecker.Check(source, names, checkedStates);
        var results = CheckOutputs();
        var model = new CheckedModel
        {
            Description = source.Description,
            HasWeb = source.HasWeb,
            Parameters = names.Parameters,
            Sets = names.Sets,
            Layers = names.Layers,
            Forcings = forcings,
            Quantities = names.Quantities,
            States = [.. checkedStates, .. names.Noises],
            Outputs = results,
            Events = events,
            StartOrder = states.StartOrder(checkedStates),
            Streams = names.Streams,
            QuantityCount = names.QuantityCount,
            Written = new(define, rates, initial, outputs),
            Origins = names.Origins,
            MemberTokens = names.Members.Found,
            Warnings = names.Warnings,
        };
        WhiteNoiseCheck.Require(model);
        names.Warnings.AddRange([.. OffLinkReads.In(model), .. FrozenDraws.In(model), .. EventChecker.Idle(model)]);
        names.Warnings.AddRange(UnusedNames.In(model, source, names.Replaced));
        names.Warnings.AddRange(ChatteringEvents.In(model));
        names.Warnings.AddRange(ForcingSection.WarningsIn(model));
        return model;
    }

    private List<Definition> Grouped(List<Equation> equations, List<Equation> kin) =>
    [
        .. equations
            .GroupBy(equation => equation.Key.Name)
            .Select(named => new Definition([.. named], kin.Where(other => other.Key.Name == named.Key), names)),
    ];

    // A parameter may share its name with something indexed, as in K[i]: K * M[i]^0.28, since no use can mean both.
    private void RequireDistinctNames(List<Definition> defined, IReadOnlyList<Definition> states)
    {
        foreach (var definition in defined.Concat(states))
        {
            var name = definition.Name;
            var meaning = name switch
            {
                "t" when definition.Shape.Kind == ShapeKind.Whole => "time",
                _ when definition.Shape.Kind == ShapeKind.Whole && names.ParameterNumber(name) >= 0 => "a parameter",
                _ when states.Any(state => state != definition && state.Name == name) => "a state",
                _ => null,
            };
            if (meaning is not null)
            {
                throw definition.Key.Refuse(0, $"{name} is already {meaning}. Choose another name.");
            }
        }
    }

    private List<Definition> InOrder(List<Definition> definitions, Func<string, bool>? meansAnother = null)
    {
        var byName = definitions.ToDictionary(definition => definition.Name);
        IEnumerable<Definition> Needs(Definition definition) => definition.Equations
            .SelectMany(equation => equation.Body.Descendants().OfType<NameSyntax>())
            .Where(name => name.Indices.Count > 0 || names.ParameterNumber(name.Name) < 0)
            .Where(name => meansAnother?.Invoke(name.Name) != true)
            .Select(name => byName.GetValueOrDefault(name.Name))
            .OfType<Definition>();
        return DependencyOrder.Of(definitions, Needs, cycle => cycle[0].Key.Refuse(
            0,
            $"{cycle[0].Name} depends on itself, in the cycle {Chain(cycle.Select(one => one.Name))}. "
            + (cycle is [{ Shape.First: not null }, _]
                ? "No member can be built on another. Write it out, as in product(k in SET, if(k < s, p[k], 1))."
                : "Define one of these without the others, or make it a state with a rate.")));
    }

    private Quantity Define(Definition definition)
    {
        var (name, shape) = (definition.Name, definition.Shape);
        var cases = definition.Cases(name);
        if (!cases.Exists(one => one.Body.Varies))
        {
            return names.Make(name, QuantityRole.Defined, shape, cases, name);
        }

        var formula = names.Make(name, QuantityRole.Defined, shape, cases);
        if (!names.Tabled.Contains(name))
        {
            return formula;
        }

        // What varies can't be overwritten once and for all, so it becomes if(listed, value, formula).
        var indices = Definition.IndicesOver(shape);
        Reference Kept(Quantity quantity) =>
            new(names.Keep(quantity), indices.ElementAtOrDefault(0).Index, indices.ElementAtOrDefault(1).Index);
        var choice = new Conditional(
            Kept(names.Make(name, QuantityRole.Listed, shape, [], name)),
            Kept(names.Make(name, QuantityRole.Defined, shape, [], name)),
            Kept(formula));
        return names.Make(name, QuantityRole.Defined, shape, [new(indices, choice)]);
    }

    // An output may use another, unless that name already means something else.
    private List<Quantity> CheckOutputs()
    {
        if (outputs.Find(output => output.Key.Indices.Count > 0) is { } indexed)
        {
            throw indexed.Source.Key.Refuse(0, "an output is one number. Remove the index, and sum over it.");
        }

        Dictionary<string, Quantity> made = [];
        foreach (var output in InOrder(Grouped(outputs, []), names.Declared.Contains))
        {
            var cases = output.Cases($"output {output.Name}");
            made[output.Name] = names.Make(output.Name, QuantityRole.Defined, Shape.Whole, cases);
            if (!names.Declared.Contains(output.Name))
            {
                names.Publish(made[output.Name]);
            }
        }

        var used = made.Values.SelectMany(output => output.Needs()).ToHashSet();
        names.Quantities.AddRange(made.Values.Where(used.Contains).OrderBy(output => output.Number));
        return [.. outputs.Select(output => made[output.Key.Name])];
    }
}
