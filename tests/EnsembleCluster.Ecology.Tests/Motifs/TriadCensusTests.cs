using System.Globalization;
using CsCheck;
using EnsembleCluster.Ecology.Motifs;
using EnsembleCluster.Ecology.Tests.Webs;
using EnsembleCluster.Ecology.Webs;

namespace EnsembleCluster.Ecology.Tests.Motifs;

public sealed class TriadCensusTests
{
    // The columns s1 to s5 and d1 to d8 of Borrelli's table.
    private static readonly Triad[] PublishedOrder =
    [
        Triad.Chain, Triad.Omnivory, Triad.Loop, Triad.Apparent, Triad.Exploitative, Triad.MutualSharingPredator,
        Triad.MutualSharingPrey, Triad.MutualWithPredator, Triad.MutualWithPrey, Triad.MutualInLoop, Triad.ThreeMutual,
        Triad.TwoMutualClosed, Triad.TwoMutualOpen,
    ];

    [Fact]
    public void All_13_counts_match_the_published_ones_for_47_webs()
    {
        static IEnumerable<string[]> Rows(string name) =>
            File.ReadLines(Repository.Shared($"data/classic-webs/borrelli2015/{name}.csv"))
                .Skip(1)
                .Select(line => line.Replace("\"", "", StringComparison.Ordinal).Split(','));

        // The three reef webs, named "... fw", were counted with their links the other way round.
        var published = Rows("motifCOUNTS").Where(row => !row[1].EndsWith(" fw", StringComparison.Ordinal)).ToList();
        Assert.Equal(47, published.Count);
        Assert.All(published, row =>
        {
            var links = Rows(row[1]).ToList();
            var names = links.SelectMany(link => link).Distinct().ToList();
            var census = TriadCensus.Of(
                new(names, links.Select(link => new Link(names.IndexOf(link[1]), names.IndexOf(link[0])))));
            Assert.Equal(
                row[2..].Select(cell => long.Parse(cell, CultureInfo.InvariantCulture)),
                PublishedOrder.Select(triad => census[triad]));
        });
    }

    [Fact]
    public void Counts_by_web_and_by_species_match_a_look_at_every_triple() => RandomWebs.Any.ForAll(
        web =>
        {
            var (triples, census) = (Triples(web), TriadCensus.Of(web));
            Assert.Equal(Count(triples), census.Motifs);
            Assert.Equal(
                Count(triples.Where(triple => !triple.Species.Any(web.IsProducer))),
                TriadCensus.FreeFloating(web).Motifs);
            foreach (var species in new[] { 0, web.SpeciesCount / 2, web.SpeciesCount - 1 })
            {
                Assert.Equal(
                    Count(triples.Where(triple => triple.Species.Contains(species))), census.MotifsWith(species));
            }
        },
        cases: 40);

    [Fact]
    public void Losses_match_a_look_at_every_triple() => RandomWebs.Any.Select(Gen.Bool.Array[70]).ForAll(
        (web, lost) =>
        {
            var modules = Triples(web).Where(triple => triple.Motif != Motif.Other).ToList();
            MotifCounts Losing(int least) => Count(modules.Where(one => one.Species.Count(i => lost[i]) >= least));

            Assert.Equal((Losing(1), Losing(2)), new TrophicModules(web).Losses(lost.AsSpan(0, web.SpeciesCount)));
        },
        cases: 40);

    [Fact]
    public void Every_module_is_listed_once_with_its_species_in_their_roles() => RandomWebs.Any.ForAll(
        web =>
        {
            foreach (var motif in TrophicModules.Motifs)
            {
                var listed = new TrophicModules(web).All(motif).ToList();
                Assert.Equal(TriadCensus.Of(web).Motifs[motif], listed.Distinct().Count());
                Assert.True(listed.TrueForAll(module => motif switch
                {
                    Motif.Exploitative => web.Eats(module.First, module.Third) && web.Eats(module.Second, module.Third),
                    Motif.Apparent => web.Eats(module.First, module.Second) && web.Eats(module.First, module.Third),
                    _ => web.Eats(module.First, module.Second) && web.Eats(module.Second, module.Third)
                        && web.Eats(module.First, module.Third) == (motif == Motif.Omnivory),
                }));
            }
        },
        cases: 40);

    [Fact]
    public void An_isolated_module_is_its_own_motif() => Assert.All(
        TrophicModules.Motifs,
        motif => Assert.Equal(motif, Assert.Single(Triples(TrophicModules.Isolated(motif))).Motif));

    [Fact]
    public void Counts_go_past_32_bits()
    {
        const int Half = 1_700;
        var web =
            new FoodWeb(2 * Half, Enumerable.Range(0, Half * Half).Select(i => new Link(Half + (i / Half), i % Half)));

        Assert.Equal((long)Half * Half * (Half - 1) / 2, TriadCensus.Of(web).Motifs.Apparent);
    }

    private static MotifCounts Count(IEnumerable<(Motif Motif, int[] Species)> triples)
    {
        var counts = triples.CountBy(triple => (int)triple.Motif).ToDictionary();
        long Of(int motif) => counts.GetValueOrDefault(motif);
        return new(Of(0), Of(1), Of(2), Of(3), Of(4));
    }

    private static List<(Motif Motif, int[] Species)> Triples(FoodWeb web) =>
    [
        .. from c in Enumerable.Range(0, web.SpeciesCount)
           from b in Enumerable.Range(0, c)
           from a in Enumerable.Range(0, b)
           let species = new[] { a, b, c }
           let links =
               (from i in species from j in species where i != j && web.Eats(i, j) select new Link(i, j)).ToList()
           let pairs = links.DistinctBy(link => link.Predator + link.Prey).Count()
           where pairs >= 2
           select (Name(links, pairs), species),
    ];

    private static Motif Name(List<Link> links, int pairs) =>
        (links.Count - pairs, pairs, links.DistinctBy(link => link.Predator).Count(),
        links.DistinctBy(link => link.Prey).Count()) switch
        {
            (0, 2, 2, 2) => Motif.Chain,
            (0, 3, 2, 2) => Motif.Omnivory,
            (0, 2, 2, 1) => Motif.Exploitative,
            (0, 2, 1, 2) => Motif.Apparent,
            _ => Motif.Other,
        };
}
