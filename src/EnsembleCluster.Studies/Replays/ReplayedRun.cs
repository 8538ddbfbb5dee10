using System.Text.Json.Serialization;
using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Ecology.Motifs;
using EnsembleCluster.Studies.Communities;

namespace EnsembleCluster.Studies.Replays;

/// <summary>One run with all its inputs and outcomes: enough to solve it again with other software.</summary>
/// <param name="Parameters">Those of the built-in equation, or of the model file by name.</param>
internal sealed record ReplayedRun(
    MotifCounts Motifs,
    IReadOnlyList<ReplayedSpecies> Species,
    IReadOnlyList<ReplayedLink> Links,
    double Duration,
    object Parameters)
{
    /// <summary>The model file's name. It and all that follows are left out under the built-in equation.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Model { get; init; }

    /// <summary>Every state but B, at the end.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, object>? States { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, object>? InitialStates { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, double>? Outputs { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, object>? Drawn { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, IReadOnlyList<string>>? Members { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, ReplayedLayerLink[]>? Layers { get; init; }

    /// <summary>Its initial values are those that the plan starts from.</summary>
    public static ReplayedRun Of(Community community, long run, RunPlan plan, CancellationToken cancellation)
    {
        var system = community.Draw(run);
        var dynamics = community.Dynamics(system, run);
        var traced = dynamics.Trace(plan with { FindsRanges = true }, cancellation);
        var start = plan.From ?? dynamics.Start;
        system = system with { InitialBiomasses = start.Biomasses };
        if (community.Model is not { } file)
        {
            return Of(system, plan.Duration, traced.Trace).WithWindowOf(traced.Run);
        }

        var model = new ReplayedModel(file.Bind(system, run));
        system = system with { Strengths = model.Strengths() ?? system.Strengths };
        return Of(system, plan.Duration, traced.Trace).WithWindowOf(traced.Run) with
        {
            Parameters = model.Parameters(system.Parameters),
            Model = file.Equations.Name,
            States = model.States(traced.Run.End),
            InitialStates = model.States(start),
            Outputs = dynamics.OutputNames.Zip(traced.Run.Outputs).ToDictionary(),
            Drawn = model.Drawn(),
            Members = model.Members(),
            Layers = model.Layers(),
        };
    }

    public static Trajectory TrajectoryOf(Community community, long run, RunPlan plan, CancellationToken cancellation)
    {
        var system = community.Draw(run);
        var traced = community.Dynamics(system, run).Trace(plan, cancellation);
        return new("biomass", system.Web.Names, traced.Trace.Times, traced.Trace.Biomasses)
        {
            Others = community.Model is { } file ? new ReplayedModel(file.Bind(system, run)).Trajectories(traced) : [],
        };
    }

    private static ReplayedRun Of(BioenergeticSystem system, double duration, DynamicsTrace trace)
    {
        var web = system.Web;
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

    private ReplayedRun WithWindowOf(WebRun run) => this with
    {
        Species =
        [
            .. Species.Zip(run.Ranges).Select((one, place) => one.First with
            {
                Biomass = new(
                    run.Outcome.MeanBiomasses[place], one.Second.Lowest, one.Second.Highest, one.Second.Variation),
            }),
        ],
    };
}

internal sealed record ReplayedSpecies(
    string Name,
    double LogMass,
    double InitialBiomass,
    double FinalBiomass,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? ExtinctionTime,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Cause,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Physiology? Physiology,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? HarvestRate)
{
    public ReplayedBiomass? Biomass { get; init; }
}

/// <summary>Over the closing window.</summary>
internal sealed record ReplayedBiomass(double Mean, double Minimum, double Maximum, double Cv);

internal sealed record ReplayedLink(string Predator, string Prey, double Strength);
