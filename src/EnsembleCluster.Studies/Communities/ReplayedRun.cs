using System.Text.Json.Serialization;
using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Ecology.Motifs;
using EnsembleCluster.Studies.Running;

namespace EnsembleCluster.Studies.Communities;

/// <summary>One run with all its inputs and outcomes: enough to solve it again with other software.</summary>
internal record ReplayedRun(
    MotifCounts Motifs,
    IReadOnlyList<ReplayedSpecies> Species,
    IReadOnlyList<ReplayedLink> Links,
    double Duration,
    BioenergeticParameters Parameters)
{
    public static ReplayedRun Of(BioenergeticSystem system, double duration, CancellationToken cancellation)
    {
        var (web, trace) = (system.Web, BioenergeticSolver.Trace(system, duration, cancellation));
        var species = web.Names.Select((name, one) => new ReplayedSpecies(
            name,
            system.LogMasses.Span[one],
            system.InitialBiomasses.Span[one],
            trace.Outcome.FinalBiomasses[one],
            trace.Outcome.Survived(one) ? null : trace.Outcome.ExtinctionTimes[one],
            trace.Causes[one]?.ToString().ToLowerInvariant(),
            system.Physiologies.IsEmpty || web.IsProducer(one) ? null : system.Physiologies.Span[one],
            system.HarvestRates.IsEmpty ? null : system.HarvestRates.Span[one]));
        var links = web.Links.Select((link, place) =>
            new ReplayedLink(web.Names[link.Predator], web.Names[link.Prey], system.Strengths.Span[place]));
        return new(TriadCensus.Of(web).Motifs, [.. species], [.. links], duration, system.Parameters);
    }

    public static Trajectory TrajectoryOf(BioenergeticSystem system, double duration, CancellationToken cancellation)
    {
        var trace = BioenergeticSolver.Trace(system, duration, cancellation);
        return new("biomass", system.Web.Names, trace.Times, trace.Biomasses);
    }
}

internal sealed record ReplayedSpecies(
    string Name,
    double LogMass,
    double InitialBiomass,
    double FinalBiomass,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? ExtinctionTime,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Cause,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Physiology? Physiology,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? HarvestRate);

internal sealed record ReplayedLink(string Predator, string Prey, double Strength);
