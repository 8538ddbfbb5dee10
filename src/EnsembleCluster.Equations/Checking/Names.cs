namespace EnsembleCluster.Equations;

/// <summary>What a model's names mean, as far as it has been checked, and what checking it has gathered.</summary>
/// <param name="tabled">The headings of the study's tables of values.</param>
internal sealed class Names(ModelSource source, IReadOnlyCollection<string> tabled)
{
    private readonly Dictionary<string, Quantity> byName = [];

    public List<ModelParameter> Parameters { get; } = Declarations.Parameters(source);

    public List<OwnSet> Sets { get; } = Declarations.Sets(source);

    public MemberNames Members => field ??= new(Sets, source.Web);

    public List<Layer> Layers { get; } = [];

    /// <summary>The givens and definitions so far, each after all that it refers to.</summary>
    public List<Quantity> Quantities { get; } = [];

    /// <summary>Every name that the file defines, whether it has been checked yet or not.</summary>
    public List<string> Declared { get; } = source.HasWeb ? ["B", "M", "level", "w", "t", "pi"] : ["t", "pi"];

    /// <summary>The quantities whose uses became their <see cref="CommonValueOf"/>.</summary>
    public HashSet<string> Replaced { get; } = [];

    public List<string> Streams { get; } = [];

    /// <summary>The states that stand for calls of noise.</summary>
    public List<State> Noises { get; } = [];

    public List<string> Warnings { get; } = [];

    public Dictionary<Term, TermOrigin> Origins { get; } = new(ReferenceEqualityComparer.Instance);

    public bool HasWeb => source.HasWeb;

    public IReadOnlyCollection<string> Tabled => tabled;

    public int QuantityCount { get; private set; }

    public int ParameterNumber(string name) => Parameters.FindIndex(parameter => parameter.Name == name);

    public Quantity Make(
        string name, QuantityRole role, Shape shape, IReadOnlyList<Case> cases, string? column = null) =>
        new(QuantityCount++, name, role, shape, cases) { Column = column };

    /// <summary>Puts a quantity in line to be worked out.</summary>
    public Quantity Keep(Quantity quantity)
    {
        Quantities.Add(quantity);
        return quantity;
    }

    public void Publish(Quantity quantity) => byName[quantity.Name] = quantity;

    /// <summary>
    /// The one parameter that a quantity is for every species, unless a table changes that. With q[i]: hill, this lets
    /// B[j]^q[i] be worked out once for each prey, and not for each link.
    /// </summary>
    public ParameterValue? CommonValueOf(Quantity quantity)
    {
        if (quantity.Cases is not [{ Indices: [(_, GroupDomain { Group: SpeciesGroup.Species })] } only]
            || only.Body is not ParameterValue common
            || tabled.Contains(quantity.Name))
        {
            return null;
        }

        Replaced.Add(quantity.Name);
        return new(common.Number);
    }

    /// <summary>A given is made when it is first named, so that a model pays only for those it uses.</summary>
    public Quantity? Find(string name)
    {
        QuantityRole? given = name switch
        {
            _ when !HasWeb => null,
            "M" => QuantityRole.Mass,
            "level" => QuantityRole.Level,
            "w" => QuantityRole.Strength,
            _ => null,
        };
        if (given is { } role && !byName.ContainsKey(name))
        {
            Publish(Keep(Make(name, role, role == QuantityRole.Strength ? Shape.Link : Shape.Species, [], name)));
        }

        return byName.GetValueOrDefault(name);
    }
}
