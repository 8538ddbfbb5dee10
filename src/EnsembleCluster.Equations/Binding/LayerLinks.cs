using System.Runtime.InteropServices;
using EnsembleCluster.Ecology.Numerics;

namespace EnsembleCluster.Equations;

/// <summary>Draws a layer's links uniformly, without replacement, from those that may exist.</summary>
internal static class LayerLinks
{
    /// <param name="amount">The value of the layer's links, or of its connectance.</param>
    /// <exception cref="NumericalFailureException">The web has no room for so many links.</exception>
    public static LayerLink[] Draw(Layer layer, double amount, IWeb web, RandomSource random)
    {
        var possible = Possible(layer, web);
        var each = layer.Symmetric ? 2 : 1;
        var wanted = Math.Round(layer.Connectance is null ? amount / each : amount * possible.Count);
        if (layer.Links is not null && wanted * each != amount)
        {
            var needed = layer.Symmetric ? "an even number" : "a whole number";
            throw new NumericalFailureException($"the layer {layer.Name} asks for {amount} links, and needs {needed}");
        }

        wanted = layer.OrFewer ? Math.Min(wanted, possible.Count) : wanted;
        if (!(wanted >= 0 && wanted <= possible.Count))
        {
            throw new NumericalFailureException(
                $"the layer {layer.Name} asks for {wanted * each} links, and the web has room for 0 to "
                + $"{possible.Count * each}");
        }

        random.Shuffle(CollectionsMarshal.AsSpan(possible));
        var drawn = possible[..(int)wanted];
        return layer.Symmetric ? BothWays(drawn) : [.. drawn];
    }

    public static LayerLink[] BothWays(IReadOnlyList<LayerLink> links) =>
        [.. links, .. links.Select(link => new LayerLink(link.Target, link.Source))];

    /// <summary>Whether two different species meet the layer's constraints.</summary>
    public static bool Allows(Layer layer, IWeb web, int source, int target) =>
        Includes(layer.From, web, source)
        && Includes(layer.To, web, target)
        && (!layer.SharingPrey || web.PreyOf(source).ContainsAny(web.PreyOf(target)));

    /// <summary>Each species' sources, in rising order.</summary>
    public static int[][] ByTarget(IEnumerable<LayerLink> links, int speciesCount)
    {
        var sources = links.ToLookup(link => link.Target, link => link.Source);
        return [.. Enumerable.Range(0, speciesCount).Select(target => sources[target].Distinct().Order().ToArray())];
    }

    // A symmetric layer lists each pair once.
    private static List<LayerLink> Possible(Layer layer, IWeb web)
    {
        List<LayerLink> possible = [];
        for (var source = 0; source < web.SpeciesCount; source++)
        {
            for (var target = layer.Symmetric ? source + 1 : 0; target < web.SpeciesCount; target++)
            {
                if (source != target && Allows(layer, web, source, target))
                {
                    possible.Add(new(source, target));
                }
            }
        }

        return possible;
    }

    private static bool Includes(LayerEnd end, IWeb web, int species) => end switch
    {
        LayerEnd.Producers => web.IsProducer(species),
        LayerEnd.Consumers => !web.IsProducer(species),
        LayerEnd.Prey => !web.PredatorsOf(species).IsEmpty,
        _ => true,
    };
}
