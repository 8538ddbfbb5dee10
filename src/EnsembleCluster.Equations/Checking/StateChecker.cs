namespace EnsembleCluster.Equations;

/// <summary>Checks that every state has a start, and that the species of a web have rates or events.</summary>
internal sealed class StateChecker
{
    private const string Biomass = "B";

    private readonly Names names;
    private readonly List<Equation> initial;
    private readonly Dictionary<string, Definition> rates;
    private readonly Dictionary<string, Definition> starts = [];
    private readonly Dictionary<string, Quantity> values = [];
    private readonly HashSet<string> populations;

    /// <summary>Makes the states' names known, so that definitions may use them.</summary>
    public StateChecker(ModelSource source, List<Definition> rates, List<Equation> initial, Names names)
    {
        this.names = names;
        this.initial = initial;
        this.rates = rates.ToDictionary(rate => rate.Name);
        var stillBiomass = source.HasWeb ? CheckBiomass(source, rates) : [];
        var still = initial
            .Where(start => !this.rates.ContainsKey(start.Key.Name))
            .GroupBy(start => start.Key.Name)
            .Select(named => new Definition([.. named], [], names));
        List<Definition> all = [.. stillBiomass, .. rates, .. still];
        if (all.Count == 0)
        {
            throw new ModelException($"{source.Name}: the model has no state. Start one under initial, as in N: 10.");
        }

        populations = PopulationsAmong(all, source);
        Keys = [.. all.OrderBy(state => (!IsBiomass(state), !IsLogarithm(state), !populations.Contains(state.Name)))];
        foreach (var state in Keys)
        {
            names.Publish(values[state.Name] = names.Make(state.Name, QuantityRole.State, state.Shape, []));
            if (!IsBiomass(state))
            {
                starts[state.Name] = this.rates.ContainsKey(state.Name) ? StartOf(state) : state;
            }
        }
    }

    /// <summary>Each state's rate, or its start if it has none, in the order of a state vector.</summary>
    public IReadOnlyList<Definition> Keys { get; }

    public List<State> Check() => [.. Keys.Select(state =>
    {
        var name = state.Name;
        var cases = rates.GetValueOrDefault(name)?.Cases($"rate {name}") ?? [];
        var change = names.Make($"d{name}/dt", QuantityRole.Defined, state.Shape, cases);
        var start = starts.TryGetValue(name, out var written)
            ? names.Make(name, QuantityRole.Defined, state.Shape, written.Cases($"initial {name}"), name)
            : null;
        return new State(values[name], change, start)
        {
            IsPopulation = populations.Contains(name),
            IsLogarithm = IsLogarithm(state),
        };
    })];

    public List<Quantity> StartOrder(List<State> states)
    {
        IEnumerable<Quantity> Needs(Quantity quantity) => quantity.Needs()
            .Where(needed => needed.Varies)
            .Select(needed => states.Find(state => state.Value == needed) is { } state ? state.Start : needed)
            .OfType<Quantity>();
        return DependencyOrder.Of(states.Select(state => state.Start).OfType<Quantity>(), Needs, cycle =>
        {
            var start = initial.First(equation => cycle.Exists(one => one.Name == equation.Key.Name));
            return start.Source.Key.Refuse(
                0,
                $"the starting value of {start.Key.Name} depends on itself, in the cycle "
                + $"{string.Join(" → ", cycle)}. Start it from parameters, or from another state.");
        });
    }

    private bool IsBiomass(Definition state) => names.HasWeb && state.Name == Biomass;

    // B comes first and the logarithms do too, so it is one if any population is.
    private bool IsLogarithm(Definition state) => IsBiomass(state)
        ? populations.Any(rates.ContainsKey)
        : populations.Contains(state.Name) && rates.ContainsKey(state.Name);

    private static HashSet<string> PopulationsAmong(List<Definition> states, ModelSource source)
    {
        string[] known = [.. states.Select(state => state.Name)];
        HashSet<string> found = source.HasWeb ? [Biomass] : [];
        foreach (var listed in source.Populations)
        {
            if (listed.Text.Contains(',') && !listed.Text.Contains('['))
            {
                throw listed.Refuse(0, $"put a list in square brackets, as in [{listed.Text}].");
            }

            var name = ExpressionParser.ParseKey(listed) is { Indices: [] } key
                ? key.Name
                : throw listed.Refuse(0, "a whole state is a population, or none of it. Remove the index.");
            found.Add(known.Contains(name) ? name : throw listed.Refuse(
                0,
                $"the population {name} is not a state. {Spelling.Suggest(name, known)}"
                + "Give it a starting value under initial."));
        }

        return found;
    }

    // Gives a key for B if only events change it.
    private Definition[] CheckBiomass(ModelSource source, List<Definition> written)
    {
        if (initial.Find(start => start.Key.Name == Biomass) is { } stray)
        {
            throw stray.Source.Key.Refuse(0, "B starts from the study's biomasses. Remove it from initial.");
        }

        if (!rates.TryGetValue(Biomass, out var biomass))
        {
            var lines = source.Events.SelectMany(one => one.Set).Select(WrittenAssignment.Parse);
            if (lines.FirstOrDefault(line => line.Name == Biomass) is { Source.Key: var key })
            {
                var entry = new SourceEntry(key with { Text = "B[i in species]" }, key with { Text = "0" });
                return [new([ExpressionParser.Parse(entry)], [], names)];
            }

            const string Problem = "the species have no rate. Under rates, add dB/dt with the key B[i]. "
                + "A model that needs no web is run by a study with kind: dynamics.";
            throw written.Count > 0 ? written[0].Key.Refuse(0, Problem) : new($"{source.Name}: {Problem}");
        }

        if (biomass.Shape != Shape.Species)
        {
            throw biomass.Key.Refuse(0, "B has one value for each species. Write B[i], or B[i in producers].");
        }

        if (biomass.GroupLeftOut is { } group)
        {
            var other = biomass.NamesMembers ? "other " : "";
            throw biomass.Key.Refuse(0, $"the {other}{group} have no rate. Add one with the key B[i in {group}].");
        }

        return [];
    }

    private Definition StartOf(Definition rate)
    {
        var written = initial.FindAll(start => start.Key.Name == rate.Name);
        if (written.Count == 0)
        {
            var suggestion = Spelling.Suggest(rate.Name, initial.Select(start => start.Key.Name).Except(rates.Keys));
            throw rate.Key.Refuse(
                0,
                $"the state {rate.Name} has no starting value. {suggestion}Add the key {rate.Key.Text} under initial.");
        }

        // One key with no index starts every element alike.
        if (written is [{ Key.Indices: [] } alike])
        {
            written = [.. rate.Equations.Select(keyed => new Equation(
                new(keyed.Source.Key, alike.Source.Value), keyed.Key, alike.Body))];
        }

        var start = new Definition(written, rate.Equations, names);
        if (start.Shape.IndexCount != rate.Shape.IndexCount)
        {
            throw rate.Key.Refuse(
                0, $"{rate.Name} has other indices under initial, at {start.Key.PlaceOf(0)}. Give each key the same.");
        }

        return start.Shape == rate.Shape && start.Covers(rate) ? start : throw start.Key.Refuse(
            0,
            $"part of the state {rate.Name} has no starting value. Use the keys that its rate has: "
            + $"{string.Join(" and ", rate.Equations.Select(equation => equation.Source.Key.Text))}.");
    }
}
