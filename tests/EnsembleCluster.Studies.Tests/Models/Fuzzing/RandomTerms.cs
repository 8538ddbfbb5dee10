namespace EnsembleCluster.Studies.Tests.Models.Fuzzing;

/// <summary>An index in scope, and the set that it runs over.</summary>
internal sealed record Bound(string Index, string Set);

/// <param name="Axes">The set of each index.</param>
internal sealed record Known(string Name, params string[] Axes);

/// <summary>Writes random expressions of the whole language, which are finite at any finite state.</summary>
internal sealed class RandomTerms(Random random, bool hasWeb)
{
    public const string Species = "species";

    private static readonly Dictionary<string, string[]> Members = new()
    {
        [Species] = ["alga", "weed", "\"water flea\"", "cod"],
        ["stage"] = ["egg", "larva", "\"old adult\""],
        ["age"] = ["1", "2"],
    };

    /// <summary>What never varies.</summary>
    public List<Known> Fixed { get; } = hasWeb ? [new("a"), new("M", Species), new("level", Species)] : [new("a")];

    public List<Known> Varying { get; } = [new("t")];

    public T Pick<T>(params IReadOnlyList<T> items) => items[random.Next(items.Count)];

    public string Member(string set) => Pick(Members[set]);

    public string Next(int depth, Bound[] scope, bool varies = true)
    {
        string Inner() => Next(depth - 1, scope, varies);
        return (depth <= 0 ? -1 : random.Next(16)) switch
        {
            0 or 1 or 2 => $"{Inner()} * {Inner()}",
            3 => $"({Inner()} {Pick("+", "-")} {Inner()})",
            4 => $"{Inner()} / (1 + ({Inner()})^2)",
            5 => $"{Pick("sin", "cos", "abs", "tanh", "-")}({Inner()})",
            6 => $"{Pick("log", "sqrt", "log10")}(1 + abs({Inner()}))",
            7 => Pick($"exp(-({Inner()})^2)", $"{Pick("floor", "ceiling", "round")}(0.137 + sin({Inner()}))"),
            8 => $"{Pick("min", "max")}({Inner()}, 0.013 + {Inner()})",
            9 => $"if({Inner()} {Pick("<", ">=", ">", "<=")} 0.437, {Inner()}, {Inner()})",
            10 or 11 when scope.Length < 3 => Reduction(depth, scope, varies),
            12 when scope.Length > 0 => $"({Test(Pick(scope))}) * {Inner()}",
            13 => Pick("0.5", "2", "1e-1", "pi", "(7 % 3)"),
            14 when !varies => Pick("uniform(0.2, 1)", "lognormal(0, 0.1)", "normal(1, 0.1)"),
            _ => Reference(Pick(varies && random.Next(4) > 0 ? Varying : Fixed), scope),
        };
    }

    public string Reference(Known known, Bound[] scope) => known.Axes is []
        ? known.Name
        : $"{known.Name}[{string.Join(Pick(",", ", "), known.Axes.Select(axis => Subscript(axis, scope)))}]";

    private string Subscript(string axis, Bound[] scope)
    {
        var open = Array.FindAll(scope, one => one.Set == axis);
        var index = open is [] || random.Next(4) == 0 ? Member(axis) : Pick(open).Index;
        return axis == Species ? index : index + Pick("", "", "", " - 1", " + 1", "+2");
    }

    private string Test(Bound bound) => bound.Set switch
    {
        Species => Pick($"{bound.Index} == {Member(Species)}", $"{bound.Index} in {Pick("producers", "prey(cod)")}"),
        _ => $"{bound.Index} {Pick("==", "!=", "<", ">=")} {Member(bound.Set)}",
    };

    private string Reduction(int depth, Bound[] scope, bool varies)
    {
        var axis = hasWeb ? Pick("stage", Species, Species) : Pick("stage", "age");
        var of = Array.Find(scope, one => one.Set == Species)?.Index;
        var set = axis != Species ? axis
            : of is null ? Pick(Species, "producers", "consumers")
            : Pick(Species, $"prey({of})", $"predators({of})");
        var index = $"z{scope.Length}";
        var body = Next(depth - 1, [.. scope, new(index, axis)], varies);
        return Pick(
            $"sum({index} in {set}, {body})",
            $"{Pick("sum", "min", "max")}({index} in {set}, {body})",
            $"product({index} in {set}, 1 + sin({body}) / 9)",
            $"count({set})");
    }
}
