using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Ecology.Motifs;

namespace EnsembleCluster.Studies.Removal;

/// <summary>One run after it has settled, and what becomes of it untouched.</summary>
/// <param name="System">The system with its settled biomasses as the initial ones.</param>
/// <param name="Census">The motifs among the species that are left.</param>
internal sealed record SettledCommunity(BioenergeticSystem System, DynamicsOutcome Control, TriadCensus Census)
{
    public static SettledCommunity From(
        BioenergeticSystem start, RemovalSettings settings, CancellationToken cancellation)
    {
        var settled = start with
        {
            InitialBiomasses = BioenergeticSolver.Solve(start, settings.Settle, cancellation).FinalBiomasses,
        };
        return new(
            settled,
            BioenergeticSolver.Solve(settled, settings.Duration, cancellation),
            TriadCensus.Among(start.Web, species => settled.InitialBiomasses.Span[species] > 0));
    }

    public bool Has(int species) => System.InitialBiomasses.Span[species] > 0;

    public BioenergeticSystem Without(int species)
    {
        var biomasses = System.InitialBiomasses.ToArray();
        biomasses[species] = 0;
        return System with { InitialBiomasses = biomasses };
    }

    /// <summary>The other species that die after a removal and live in the control.</summary>
    public IEnumerable<int> Secondary(int removed, Func<int, bool> survived) =>
        Others(removed).Where(species => Control.Survived(species) && !survived(species));

    /// <summary>The species that live after a removal and die in the control.</summary>
    public IEnumerable<int> Rescued(int removed, Func<int, bool> survived) =>
        Others(removed).Where(species => !Control.Survived(species) && survived(species));

    public IEnumerable<int> Others(int removed) =>
        Enumerable.Range(0, System.Web.SpeciesCount).Where(species => species != removed && Has(species));
}
