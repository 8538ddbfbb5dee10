using System.Globalization;

namespace EnsembleCluster.Equations;

/// <summary>Reads the sections that only declare names: parameters, sets and layers.</summary>
internal static class Declarations
{
    private static readonly string[] LayerKeys =
        ["from", "to", "links", "orFewer", "connectance", "symmetric", "sharingPrey", "file"];

    public static IReadOnlyList<string> BuiltInSets { get; } =
        ["species", "producers", "consumers", "prey", "predators", "sources"];

    /// <summary>A key that has no index, and has not been seen before.</summary>
    public static string PlainName(SourceText key, string what, IEnumerable<string> taken)
    {
        var (name, indices) = ExpressionParser.ParseKey(key);
        if (indices.Count > 0)
        {
            throw key.Refuse(indices[0].Index.Start, $"{what} has no index. Put what has one under define.");
        }

        return taken.Contains(name) ? throw key.Refuse(0, $"the name {name} is taken. Choose another.") : name;
    }

    public static List<ModelParameter> Parameters(ModelSource source)
    {
        List<ModelParameter> parameters = [];
        foreach (var (key, value) in source.Parameters)
        {
            var name = PlainName(key, "a parameter", parameters.Select(one => one.Name).Append("t"));
            var number = Number(value, ExpressionParser.Parse(value));
            parameters.Add(double.IsFinite(number)
                ? new(name, number)
                : throw value.Refuse(0, $"the parameter {name} must be a finite number."));
        }

        return parameters;
    }

    public static List<OwnSet> Sets(ModelSource source)
    {
        List<OwnSet> sets = [];
        foreach (var (key, value, members) in source.Sets)
        {
            var name = PlainName(key, "a set", sets.Select(set => set.Name).Concat(source.HasWeb ? BuiltInSets : []));
            sets.Add(members is null ? Sized(name, value, source) : Named(name, key, members));
        }

        return sets;
    }

    public static Layer Layer(LayerSource source, Names names)
    {
        var name = PlainName(source.Name, "a layer", names.Layers.Select(layer => layer.Name));
        if (!names.HasWeb)
        {
            throw source.Name.Refuse(0, $"a layer links the species of a web. {IndexScope.NoWeb}");
        }

        if (source.Settings.FirstOrDefault(entry => !LayerKeys.Contains(entry.Key.Text)) is { Key: var unknown })
        {
            var suggestion = Spelling.Suggest(unknown.Text, LayerKeys);
            throw unknown.Refuse(0, $"a layer has no such key. {suggestion}It has {string.Join(", ", LayerKeys)}.");
        }

        SourceText? Given(string key) => source.Settings.FirstOrDefault(entry => entry.Key.Text == key)?.Value;
        var layer = new Layer(name, End(Given("from")), End(Given("to")))
        {
            Symmetric = Flag(Given("symmetric")),
            SharingPrey = Flag(Given("sharingPrey")),
            Links = Amount(Given("links"), names),
            OrFewer = Flag(Given("orFewer")),
            Connectance = Amount(Given("connectance"), names),
            File = Given("file")?.Text,
            SizeAsWritten = Given("links") is { } links
                ? $"a number of links equal to {links.Text}"
                : $"a connectance of {Given("connectance")?.Text}",
        };
        if (source.Settings.Count(entry => entry.Key.Text is "links" or "connectance" or "file") != 1)
        {
            throw source.Name.Refuse(0, $"give the layer {name} one of links, connectance and file.");
        }

        return layer.Symmetric && layer.From != layer.To
            ? throw source.Name.Refuse(0, "a symmetric layer links both ways, so give it the same from and to.")
            : layer;
    }

    private static OwnSet Sized(string name, SourceText value, ModelSource source)
    {
        var limits = $"a whole number from 1 to {ModelLimits.SetSize}";
        if (int.TryParse(value.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var size)
            && size is >= 1 and <= ModelLimits.SetSize)
        {
            return new(name, size);
        }

        var parameters = Parameters(source);
        if (parameters.Find(one => one.Name == value.Text) is not { } parameter)
        {
            var suggestion = value.Text.Any(char.IsLetter)
                ? Spelling.Suggest(value.Text, parameters.Select(one => one.Name))
                : "";
            throw value.Refuse(
                0,
                $"a set's size is {limits}, or a parameter. {suggestion}"
                + "To name its members, list them, as in [egg, larva, adult].");
        }

        return double.IsInteger(parameter.Default) && parameter.Default is >= 1 and <= ModelLimits.SetSize
            ? new(name, (int)parameter.Default) { SizedBy = parameter.Name }
            : throw value.Refuse(0, $"{parameter.Name} is the size of {name}, so make it {limits}.");
    }

    private static OwnSet Named(string name, SourceText key, IReadOnlyList<SourceText> members)
    {
        if (members.Count is 0 or > ModelLimits.SetSize)
        {
            throw key.Refuse(0, $"a set has from 1 to {ModelLimits.SetSize} members, and this has {members.Count:N0}.");
        }

        HashSet<string> seen = [];
        foreach (var member in members)
        {
            var problem = member.Text switch
            {
                var text when text.Trim() != text || text.Length == 0 || text.Any(IsUnfitForName) =>
                    "a member's name is one line of text, with no double quote, comma or square bracket.",
                var text when double.TryParse(text, CultureInfo.InvariantCulture, out _) && text.Any(char.IsDigit) =>
                    "members are numbered from 1 already, so a name can't be a number. "
                    + "Start it with a letter, as in age0, or give the set's size alone.",
                var text when !seen.Add(text) => $"{name} has the member {text} twice. Name each its own.",
                _ => null,
            };
            if (problem is not null)
            {
                throw member.Refuse(0, problem);
            }
        }

        return new(name, members.Count) { Members = [.. members.Select(member => member.Text)] };
    }

    // These would make the names of two elements, such as N[a, b], look alike.
    private static bool IsUnfitForName(char letter) => letter is '"' or ',' or '[' or ']' || char.IsControl(letter);

    private static LayerEnd End(SourceText? value) => value?.Text switch
    {
        null or "species" => LayerEnd.Species,
        "producers" => LayerEnd.Producers,
        "consumers" => LayerEnd.Consumers,
        "prey" => LayerEnd.Prey,
        _ => throw value.Refuse(0, "a layer's from and to are species, producers, consumers or prey."),
    };

    private static bool Flag(SourceText? value) => value?.Text.ToUpperInvariant() switch
    {
        null or "FALSE" or "NO" => false,
        "TRUE" or "YES" => true,
        _ => throw value.Refuse(0, "write true or false."),
    };

    private static Term? Amount(SourceText? value, Names names)
    {
        if (value is null)
        {
            return null;
        }

        var syntax = ExpressionParser.Parse(value);
        var plain = syntax.Descendants().All(part => part switch
        {
            NameSyntax name => name.Indices.Count == 0 && names.ParameterNumber(name.Name) >= 0,
            _ => part is NumberSyntax or BinarySyntax,
        });
        return plain
            ? new TermResolver(names, value, new(), "").Resolve(syntax)
            : throw value.Refuse(0, "a layer's size is a number that is not negative, or a parameter.");
    }

    // A default may be worked out from plain numbers, as in 1/3 or exp(-15.68).
    private static double Number(SourceText source, Syntax syntax) => syntax switch
    {
        NumberSyntax number => number.Value,
        NameSyntax { Name: "pi", Indices: [] } => Math.PI,
        NegationSyntax negation => -Number(source, negation.Operand),
        BinarySyntax binary =>
            Operations.Apply(binary.Operation, Number(source, binary.Left), Number(source, binary.Right)),
        CallSyntax { Arguments: [var operand] } call when Functions.UnaryNamed(call.Function) is { } operation =>
            Operations.Apply(operation, Number(source, operand)),
        _ => throw source.Refuse(
            syntax.Start, "a parameter is a plain number. Put what is drawn, or depends on a name, under define."),
    };
}
