using EnsembleCluster.Ecology.Webs;
using EnsembleCluster.Formats.Tables;

namespace EnsembleCluster.Formats.Webs;

/// <summary>A food web from a user's file, with the values on its links and an account of how it was read.</summary>
public sealed class WebData
{
    /// <summary>Each link with its place in the file, repeats included.</summary>
    private readonly IReadOnlyList<(int Place, Link Link)> listed;

    internal WebData(string name, FoodWeb web, IReadOnlyList<(int, Link)> listed) =>
        (Name, Web, this.listed) = (name, web, listed);

    /// <summary>What messages call the file.</summary>
    public string Name { get; }

    /// <summary>Species are in the order in which the file first names them, and their names are distinct.</summary>
    public FoodWeb Web { get; }

    /// <summary>Such as "an edge list in comma-separated text".</summary>
    public required string Format { get; init; }

    public required Direction Direction { get; init; }

    /// <summary>Sentences for the user. The first gives the format and the direction.</summary>
    public required IReadOnlyList<string> Notes { get; init; }

    /// <summary>A matrix of only 0 and 1, or of codes, has none.</summary>
    public bool HasWeights => WeightColumn is not null;

    internal LinkColumn? WeightColumn { get; init; }

    internal IReadOnlyList<LinkColumn> Columns { get; init; } = [];

    /// <summary>Each link's weight, in the order of <see cref="FoodWeb.Links"/>. None is missing or negative.</summary>
    public double[] Weights() => Values(WeightColumn ?? throw new BadInputException(
        $"{Name} gives no values for its links. Add a column 'strength', or put the values in a matrix's cells."));

    /// <summary>As <see cref="Weights"/>, from the first of these columns or attributes that the file has.</summary>
    public double[]? LinkValues(params string[] names) => names
        .Select(name => Columns.FirstOrDefault(column => Heading.Key(column.Name) == Heading.Key(name))
            ?? Columns.FirstOrDefault(column => Heading.BareKey(column.Name) == Heading.Key(name)))
        .FirstOrDefault(column => column is not null) is { } found ? Values(found) : null;

    private double[] Values(LinkColumn column)
    {
        var values = new double[Web.LinkCount];
        Array.Fill(values, double.NaN);
        foreach (var (place, (predator, prey)) in listed)
        {
            var (where, number) = column.ValueAt(place);
            ref var value = ref values[Web.IndexOfLink(predator, prey)];
            var problem = number switch
            {
                null => "has no value. Give a number",
                < 0 => "has a negative value. Give its size, without the sign",
                _ when !double.IsNaN(value) && value != number =>
                    "was given another value earlier. Keep one, or their sum",
                _ => null,
            };
            value = problem is null
                ? number.GetValueOrDefault()
                : throw new BadInputException(
                    $"{where}: {Wording.Quote(Web.Names[predator])} eating "
                    + $"{Wording.Quote(Web.Names[prey])} {problem}.");
        }

        return values;
    }
}
