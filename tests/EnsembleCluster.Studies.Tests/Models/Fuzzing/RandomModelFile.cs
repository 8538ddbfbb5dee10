namespace EnsembleCluster.Studies.Tests.Models.Fuzzing;

/// <summary>A seeded random model file that is sound. Between them, such files use the whole language.</summary>
internal sealed class RandomModelFile
{
    private const string Species = RandomTerms.Species;

    private readonly Random random;
    private readonly RandomTerms terms;
    private readonly List<Known> states = [];
    private readonly Dictionary<string, List<string>> sections = [];
    private readonly bool hasNoise;

    public RandomModelFile(int seed)
    {
        random = new(seed);
        HasWeb = random.Next(3) == 0;
        hasNoise = random.Next(3) == 0;
        terms = new(random, HasWeb);
        Add("parameters", "a: 0.7", $"n: {2 + random.Next(3)}");
        Add("sets", "stage: [egg, larva, old adult]", "age: n");
        AddForcing();
        AddStates();
        AddDefinitions();
        var hasEvents = random.Next(2) == 0;
        foreach (var state in states.Where(state => state.Name == "B" || !hasEvents || random.Next(4) > 0))
        {
            AddKeys("rates", state, Rate);
        }

        for (var number = hasEvents ? random.Next(3) : -1; number >= 0; number--)
        {
            AddEvent($"e{number}");
        }

        Add("outputs", $"seen: {terms.Next(2, [])}");
        Text = string.Concat(sections.OrderBy(_ => random.Next()).Select(section =>
            $"{section.Key}:\n{string.Concat(section.Value.Select(line => $"  {line}\n"))}"));
    }

    public bool HasWeb { get; }

    public string Text { get; }

    private static string Keyed(string name, IEnumerable<string> indices) =>
        indices.Any() ? $"{name}[{string.Join(", ", indices)}]" : name;

    private static Bound[] ScopeOf(Known known, string letters) =>
        [.. known.Axes.Zip(letters, (axis, letter) => new Bound($"{letter}", axis))];

    private static IEnumerable<string> Ranges(Bound[] scope) => scope.Select(one => $"{one.Index} in {one.Set}");

    private void Add(string section, params string[] lines)
    {
        sections.TryAdd(section, []);
        sections[section].AddRange(lines);
    }

    private Known Shaped(string name) => new(name, terms.Pick<string[]>(HasWeb
        ? [[], [Species], ["stage"], [Species, "stage"], [Species, Species]]
        : [[], [], ["stage"], ["age"], ["stage", "age"], ["stage", "stage"]]));

    private void AddForcing()
    {
        if (random.Next(3) == 0)
        {
            Add("forcing", $"T: {{ file: weather.csv, time: day{terms.Pick("", ", between: steps", ", repeat: 3")} }}");
            terms.Varying.Add(new("T"));
        }
    }

    private void AddStates()
    {
        for (var number = random.Next(3); number >= 0; number--)
        {
            var state = Shaped($"S{number}");
            states.Add(state);
            AddKeys("initial", state, (_, scope) => $"1 + 0.5 * sin({terms.Next(1, scope, varies: false)})");
            if (random.Next(2) == 0)
            {
                Add("populations", $"- {state.Name}");
            }
        }

        states.AddRange(HasWeb ? [new("B", Species)] : []);
        terms.Varying.AddRange([.. states, .. states]);
    }

    private void AddDefinitions()
    {
        if (hasNoise && random.Next(2) == 0)
        {
            var red = Shaped("red0");
            AddKeys("define", red, (_, _) => $"red({terms.Pick("a", "0.3", "5")})");
            terms.Varying.Add(red);
        }

        if (hasNoise)
        {
            Add("define", "weather: white()");
        }

        for (var number = 0; number < 3; number++)
        {
            var (known, varies) = (Shaped($"q{number}"), number > 0);
            AddKeys("define", known, (_, scope) => terms.Next(2, scope, varies));
            (varies ? terms.Varying : terms.Fixed).Add(known);
        }
    }

    // A general key, and perhaps one for an element and one for the rest of its row.
    private void AddKeys(string section, Known known, Func<string, Bound[], string> body)
    {
        var scope = ScopeOf(known, "ij");
        string[] indices = [.. scope.Select(one => one.Index)], members = [.. known.Axes.Select(terms.Member)];
        Add(section, $"{Keyed(known.Name, Ranges(scope))}: {body(Keyed(known.Name, indices), scope)}");
        if (scope.Length > 0 && random.Next(2) == 0)
        {
            Add(section, $"{Keyed(known.Name, members)}: {body(Keyed(known.Name, members), [])}");
        }

        if (scope.Length == 2 && random.Next(3) == 0)
        {
            var row = Keyed(known.Name, [members[0], indices[1]]);
            Add(section, $"{row}: {body(row, scope[1..])}");
        }
    }

    private string Rate(string element, Bound[] scope)
    {
        var drift = terms.Pick(
            $"{element} * (tanh({terms.Next(2, scope)}) - abs({element}))",
            $"sin({terms.Next(2, scope)}) - {element}");
        return !hasNoise || random.Next(3) == 0 ? drift : drift + terms.Pick(
            $" + 0.2 * {element} * weather",
            $" + 0.1 * cos({terms.Next(1, scope)}) * {element} * white()",
            $" + {element} * (weather - 0.5 * white()) / 4");
    }

    private void AddEvent(string name)
    {
        var state = terms.Pick(states);
        var scope = random.Next(2) == 0 ? ScopeOf(state, "kl") : [];
        var trigger = terms.Pick(
            $"at: {terms.Pick("[0.25, 0.5]", "0", "a", "[1]")}",
            $"every: {terms.Pick("0.3", "a / 2", "0.25\n    from: 0.1")}",
            $"when: {terms.Reference(terms.Pick(states), scope)} + t {terms.Pick(">", "<")} 1.37",
            $"rate: 1 + sin({terms.Next(1, scope)})");
        var own = scope is [] && random.Next(2) == 0 ? ScopeOf(state, "ij") : [];
        Bound[] all = [.. scope, .. own];
        var element =
            Keyed(state.Name, all is [] ? [.. state.Axes.Select(terms.Member)] : all.Select(one => one.Index));
        var value = terms.Pick(
            $"0.5 * {element}", $"{element} + abs(sin({terms.Next(1, all)}))", $"{element} * uniform(0.2, 1)",
            $"poisson(1 + abs({element}))", "binomial(5, 0.5)", "0");
        var key = own is [] ? element : Keyed(state.Name, Ranges(own));
        Add("events", $"{Keyed(name, Ranges(scope))}:", $"  {trigger}", "  set:", $"    {key}: {value}");
    }
}
