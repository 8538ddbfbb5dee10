using EnsembleCluster.Ecology.Webs;
using EnsembleCluster.Equations;

namespace EnsembleCluster.Ecology.Tests.Equations;

/// <summary>
/// A seeded random model on a small random web, with the rates that it should have at one state. Its states are B, N
/// over three pools, and u on the links. The expected rates come from closures, with no parser and no tables.
/// </summary>
internal sealed class RandomModel
{
    private const int Species = 6;

    private readonly Random random;
    private readonly FoodWeb web;
    private readonly List<Symbol> symbols = [];
    private readonly RandomExpressions expressions;

    public RandomModel(int seed)
    {
        random = new(seed);
        var pairs = Enumerable.Range(0, Species * Species).Select(pair => new Link(pair / Species, pair % Species));
        web = new(Species, [new(2, 0), .. pairs.Where(link => link.Predator > 1 && random.Next(3) == 0)]);
        LayerLink[] help =
        [
            .. pairs.Where(link => link.Predator != link.Prey && random.Next(4) == 0)
                .Select(link => new LayerLink(link.Predator, link.Prey)),
        ];
        expressions = new(random, web, help.ToLookup(link => link.Target, link => link.Source), symbols);
        Inputs = new(web, Numbers(Species), Numbers(web.LinkCount))
        {
            Layers = new Dictionary<string, LayerLink[]> { ["help"] = help },
        };
        State = Numbers(Species + RandomExpressions.Pools + web.LinkCount);
        AddGivens();
        for (var number = 0; number < 4; number++)
        {
            Define($"q{number}");
        }

        var rates = AddRates();
        Rates = [.. rates.Select(rate => rate())];

        // Definitions may come in any order.
        Entries = [.. Entries.OrderBy(entry => entry.Section == "define" ? random.Next() : 0)];
    }

    public List<(string Section, string Key, string Value)> Entries { get; } =
    [
        ("parameters", "a", "1.5"), ("sets", "pools", "3"), ("layers.help", "links", "0"),
        ("initial", "N[n in pools]", "1"), ("initial", "u[i,j]", "1"),
    ];

    public ModelInputs Inputs { get; }

    public double Time { get; } = 0.7;

    public double[] State { get; }

    public double[] Rates { get; }

    public BoundModel Bind() => new(ModelChecker.Check(ModelSource.Of(Entries)), Inputs);

    public override string ToString() => string.Join('\n', Entries);

    private double[] Numbers(int count) => [.. Enumerable.Range(0, count).Select(_ => 0.2 + random.NextDouble())];

    private double OnLink(int[] at, Func<int, double> value) =>
        web.Links.ToList().IndexOf(new(at[0], at[1])) is >= 0 and var link ? value(link) : 0;

    private bool IsConsumer(int species) => web.Links.Any(link => link.Predator == species);

    private void AddGivens() => symbols.AddRange(
    [
        new("a", [], _ => 1.5),
        new("t", [], _ => Time),
        new("B", [false], at => State[at[0]]),
        new("M", [false], at => Inputs.Masses.Span[at[0]]),
        new("N", [true], at => State[Species + at[0]]),
        new("w", [false, false], at => OnLink(at, link => Inputs.Strengths.Span[link])),
        new("u", [false, false], at => OnLink(at, link => State[Species + RandomExpressions.Pools + link])),
    ]);

    private Func<int[], double> Add(string section, string key, params (string Name, bool IsPool)[] scope)
    {
        var expression = expressions.Next(3, [.. scope]);
        Entries.Add((section, key, expression.Text));
        return at => expression.Value(scope.Select(index => index.Name).Zip(at).ToDictionary());
    }

    private void Define(string name)
    {
        Func<int[], double> Defined(string indices, params (string, bool)[] scope) =>
            Add("define", name + indices, scope);
        Func<int[], double> Either(Func<int, bool> test, Func<int[], double> yes, Func<int[], double> no) =>
            at => test(at[0]) ? yes(at) : no(at);
        Func<int[], double> OnLinks(Func<int[], double> value) => at => OnLink(at, _ => value(at));
        var (i, j, n) = (("i", false), ("j", false), ("n", true));
        symbols.Add(random.Next(7) switch
        {
            0 => new(name, [], Defined("")),
            1 => new(name, [false], Defined("[i]", i)),
            2 => new(name, [false], Either(IsConsumer, Defined("[i in consumers]", i), _ => 0)),
            3 => new(name, [false], Either(IsConsumer, Defined("[i in consumers]", i), Defined("[j in producers]", j))),
            4 => new(name, [false, false], OnLinks(Defined("[i,j]", i, j))),
            5 => new(name, [true], Defined("[n in pools]", n)),
            _ => new(name, [false, true], Either(IsConsumer, _ => 0, Defined("[i in producers, n in pools]", i, n))),
        });
    }

    private List<Func<double>> AddRates()
    {
        var biomass = Add("rates", "B[i]", ("i", false));
        var pool = Add("rates", "N[n in pools]", ("n", true));
        var onLink = Add("rates", "u[i,j]", ("i", false), ("j", false));
        return
        [
            .. Enumerable.Range(0, Species).Select<int, Func<double>>(one => () => biomass([one])),
            .. Enumerable.Range(0, RandomExpressions.Pools).Select<int, Func<double>>(one => () => pool([one])),
            .. web.Links.Select<Link, Func<double>>(link => () => onLink([link.Predator, link.Prey])),
        ];
    }
}
