using EnsembleCluster.Ecology.Webs;

namespace EnsembleCluster.Ecology.Tests.Compiling;

/// <summary>
/// Writes models with states and definitions of every shape, and terms that are finite at positive states.
/// </summary>
/// <param name="web">If there is one, they name its species and a set's members, and shift indices.</param>
internal sealed class RandomModel(int seed, FoodWeb? web = null)
{
    private static readonly (string Key, string[] Species, string[] Own)[] Keys =
    [
        ("", [], []),
        ("[i]", ["i"], []),
        ("[i in consumers]", ["i"], []),
        ("[i in producers]", ["i"], []),
        ("[i,j]", ["i", "j"], []),
        ("[n in pool]", [], ["n"]),
        ("[i in producers, n in pool]", ["i"], ["n"]),
        ("[i in consumers, j in species]", ["i", "j"], []),
    ];

    private static readonly (string Key, string[] Species, string[] Own) OwnPair =
        ("[n in pool, m in pool]", [], ["n", "m"]);

    private readonly Random random = new(seed);

    private readonly List<(string Name, int Species, int Own)> names =
        [("B", 1, 0), ("B", 1, 0), ("M", 1, 0), ("w", 2, 0), ("a", 0, 0), ("t", 0, 0)];

    public string Write()
    {
        var pool = web is null ? "3" : "[egg, larva, young, adult]";
        List<string> lines =
            ["parameters a: 0.7", $"sets pool: {pool}", "layers.help from: species", "layers.help to: species"];
        lines.Add("layers.help links: 12");
        var states =
            Enumerable.Range(0, random.Next(3)).Select(number => (Name: $"S{number}", Key: Key())).ToList();
        foreach (var (name, key) in states)
        {
            names.Add((name, key.Species.Length, key.Own.Length));
            lines.Add($"initial {name}{key.Key}: uniform(0.3, 1)");
        }

        for (var number = 0; number < 4; number++)
        {
            var key = Key();
            lines.Add($"define q{number}{key.Key}: {Term(3, key.Species, key.Own)}");
            lines.AddRange(MemberKeys($"define q{number}", key));
            names.AddRange(Enumerable.Repeat(($"q{number}", key.Species.Length, key.Own.Length), 2));
        }

        lines.AddRange(states.Select(one => $"rates {one.Name}{one.Key.Key}: {Term(3, one.Key.Species, one.Key.Own)}"));
        lines.Add($"rates B[i in producers]: B[i] * {Term(3, ["i"], [])}"
            + $" - sum(k in predators(i), {Term(2, ["i", "k"], [])})");
        lines.Add($"rates B[i in consumers]: sum(k in prey(i), {Term(3, ["i", "k"], [])}) - {Term(3, ["i"], [])}");
        lines.AddRange(states.Where(one => !one.Key.Key.Contains("ers")).SelectMany(one =>
            MemberKeys($"rates {one.Name}", one.Key)));
        lines.AddRange(MemberKeys("rates B", Keys[1]));
        return string.Join('\n', lines);
    }

    private (string Key, string[] Species, string[] Own) Key() =>
        Pick(web is null ? Keys : [.. Keys, OwnPair, OwnPair, Keys[5], Keys[5]]);

    // Keys for one element, and for its row and its column, to stand beside a general key.
    private List<string> MemberKeys(string name, (string Key, string[] Species, string[] Own) key)
    {
        if (web is null || key.Key == "" || random.Next(3) == 0)
        {
            return [];
        }

        var link = Pick([.. web.Links]);
        string[] species = [web.Names[link.Predator], web.Names[link.Prey]];
        string[] members = [.. species[..key.Species.Length], .. key.Own.Select(_ => Member())];
        string[] indices = [.. key.Species, .. key.Own];
        string Line(string[] at) =>
            $"{name}[{string.Join(',', at)}]: {Term(2, [.. key.Species.Intersect(at)], [.. key.Own.Intersect(at)])}";
        string[][] keys = members is [var row, var column]
            ? [members, [row, indices[1]], [indices[0], column]]
            : [members];
        return [.. keys.Take(1 + random.Next(3)).Select(Line)];
    }

    private string Member() => Pick(["egg", "\"larva\"", "3", "adult"]);

    private string SpeciesIndex(string[] species) =>
        web is not null && (species is [] || random.Next(4) == 0) ? Pick([.. web.Names]) : Pick(species);

    private string OwnIndex(string[] own) => web is null
        ? Pick(own)
        : (own is [] || random.Next(4) == 0 ? Member() : Pick(own)) + Pick(["", "", " - 1", " + 1", "+2"]);

    private string Term(int depth, string[] species, string[] own)
    {
        string Inner() => Term(depth - 1, species, own);
        return (depth <= 0 ? -1 : random.Next(20)) switch
        {
            0 or 1 or 2 or 3 => $"{Inner()} * {Inner()}",
            4 => $"({Inner()} + {Inner()})",
            5 => $"({Inner()} - {Inner()})",
            6 or 7 => $"{Inner()} / (1 + ({Inner()})^2)",
            8 when species.Length > 0 =>
                $"(a * B[{Pick(species)}])^{Pick(["a", "1.5", "-1", $"(M[{Pick(species)}] / 2)"])}",
            9 => $"{Pick(["sin", "cos", "abs", "-"])}({Inner()})",
            10 => $"{Pick(["log", "sqrt"])}(1 + ({Inner()})^2)",
            11 => Pick([$"(1 - exp(-({Inner()})^2))", $"exp(sin({Inner()}))", $"(2 + cos({Inner()}))^sin({Inner()})"]),
            12 => $"{Pick(["min", "max"])}({Inner()}, 0.013 + {Inner()})",
            13 => $"if({Inner()} {Pick(["<", ">=", ">", "<="])} 0.437, {Inner()}, {Inner()})",
            >= 14 and <= 18 when species.Length + own.Length < (web is null ? 4 : 3) => Reduction(depth, species, own),
            19 when web is not null && own.Length > 0 => $"({Pick(own)} {Pick(["==", "!=", "<"])} young) * {Inner()}",
            _ => Name(species, own),
        };
    }

    private string Reduction(int depth, string[] species, string[] own)
    {
        var index = $"z{species.Length + own.Length}";
        var of = species is [] ? null : depth == 3 ? SpeciesIndex(species) : Pick(species);
        var domain = Pick<string>(of is null
            ? ["pool", "producers", "consumers", "species"]
            : ["pool", "producers", "species", $"prey({of})", $"prey({of})",
                $"predators({of})", $"sources(help, {of})"]);
        var body =
            domain == "pool" ? Term(depth - 1, species, [.. own, index]) : Term(depth - 1, [.. species, index], own);
        var operation = Pick(["sum", "sum", "sum", "sum", "min", "max", "product"]);
        return $"{operation}({index} in {domain}, {(operation == "product" ? $"1 + sin({body}) / 9" : body)})";
    }

    private string Name(string[] species, string[] own)
    {
        var name = Pick([.. names.Where(one =>
            web is not null || ((one.Species == 0 || species.Length > 0) && (one.Own == 0 || own.Length > 0)))]);
        string[] indices =
        [
            .. Enumerable.Range(0, name.Species).Select(_ => SpeciesIndex(species)),
            .. Enumerable.Range(0, name.Own).Select(_ => OwnIndex(own)),
        ];
        return indices.Length == 0 ? name.Name : $"{name.Name}[{string.Join(',', indices)}]";
    }

    private TItem Pick<TItem>(TItem[] items) => items[random.Next(items.Length)];
}
