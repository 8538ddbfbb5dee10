using System.Numerics;
using EnsembleCluster.Ecology.Motifs;
using EnsembleCluster.Ecology.Webs;

namespace EnsembleCluster.Ecology.NullModels;

/// <summary>
/// The chains and omnivory modules, as induced triads, that have the same species in the same places in two habitats.
/// Every habitat's web lists the species of the whole region, in one order; an absent species has no links.
/// </summary>
public sealed class SharedModules
{
    private readonly Neighbours[] habitats;

    public SharedModules(IEnumerable<FoodWeb> habitats)
    {
        this.habitats = [.. habitats.Select(web => new Neighbours(web))];
        if (this.habitats.DistinctBy(habitat => habitat.Species).Count() > 1)
        {
            throw new ArgumentException("The habitats must list the same species; see Align.", nameof(habitats));
        }
    }

    /// <summary>The same webs over one list of species, which are matched by name.</summary>
    public static IReadOnlyList<FoodWeb> Align(IReadOnlyList<FoodWeb> webs)
    {
        string[] names = [.. webs.SelectMany(web => web.Names).Distinct().Order(StringComparer.Ordinal)];
        return [.. webs.Select(web =>
        {
            int[] place = [.. web.Names.Select(name => Array.BinarySearch(names, name, StringComparer.Ordinal))];
            return new FoodWeb(names, web.Links.Select(link => new Link(place[link.Predator], place[link.Prey])));
        })];
    }

    /// <summary>For a habitat with itself, this is all of its modules of that kind.</summary>
    public long Count(int first, int second, Motif motif)
    {
        var count = 0L;
        Visit(first, second, motif, (_, _, _, resources) => count += BitOperations.PopCount(resources));
        return count;
    }

    public IReadOnlyList<TrophicModule> List(int first, int second, Motif motif)
    {
        var modules = new List<TrophicModule>();
        Visit(first, second, motif, (top, middle, word, resources) =>
        {
            for (; resources != 0; resources &= resources - 1)
            {
                modules.Add(new(motif, top, middle, (word << 6) + BitOperations.TrailingZeroCount(resources)));
            }
        });
        return modules;
    }

    // Hands over a top predator, a consumer, and one word of the set of resources that complete a shared module.
    private void Visit(int first, int second, Motif motif, Action<int, int, int, ulong> found)
    {
        var (one, other) = (habitats[first], habitats[second]);
        var toResource = motif switch
        {
            Motif.Chain => Tie.None,
            Motif.Omnivory => Tie.Eats,
            _ => throw new ArgumentOutOfRangeException(nameof(motif), motif, "Only chains and omnivory are compared."),
        };
        Span<ulong> prey = new ulong[one.Words], allowed = new ulong[one.Words];
        for (var top = 0; top < one.Species; top++)
        {
            for (var word = 0; word < one.Words; word++)
            {
                prey[word] = one.Of(top, Tie.Eats)[word] & other.Of(top, Tie.Eats)[word];
                allowed[word] = one.Of(top, toResource)[word] & other.Of(top, toResource)[word];
            }

            for (var preyWord = 0; preyWord < one.Words; preyWord++)
            {
                for (var left = prey[preyWord]; left != 0; left &= left - 1)
                {
                    var middle = (preyWord << 6) + BitOperations.TrailingZeroCount(left);
                    ReadOnlySpan<ulong> here = one.Of(middle, Tie.Eats), there = other.Of(middle, Tie.Eats);
                    for (var word = 0; word < one.Words; word++)
                    {
                        if ((allowed[word] & here[word] & there[word]) is not 0 and var resources)
                        {
                            found(top, middle, word, resources);
                        }
                    }
                }
            }
        }
    }
}
