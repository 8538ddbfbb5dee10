using EnsembleCluster.Ecology.Communities;
using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Ecology.Motifs;
using EnsembleCluster.Ecology.Webs;

var system = new CommunityModel().Draw(new NicheModel(Species: 50, Connectance: 0.15), seed: 2010, replicate: 0);
var motifs = TriadCensus.Of(system.Web).Motifs;
var outcome = BioenergeticSolver.Solve(system, duration: 10_000);
Console.WriteLine($"{motifs.Chain} chains and {motifs.Omnivory} omnivory modules");
Console.WriteLine($"{outcome.SurvivorCount} of {system.Web.SpeciesCount} species persist");
