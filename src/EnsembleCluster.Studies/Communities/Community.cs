using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Studies.Checking;
using EnsembleCluster.Studies.Models;
using EnsembleCluster.Studies.Webs;

namespace EnsembleCluster.Studies.Communities;

/// <summary>One web under one design point's settings.</summary>
/// <param name="Harvested">The species chosen for harvest, even where the rate is 0.</param>
/// <param name="Draw">The system of the run with this number.</param>
internal sealed record Community(SurveyedWeb Surveyed, bool[] Harvested, Func<long, BioenergeticSystem> Draw)
{
    /// <summary>
    /// Null under the built-in equation. Otherwise a system gives only the web, masses, strengths, initial biomasses,
    /// threshold and precision.
    /// </summary>
    public ModelOnWeb? Model { get; init; }

    /// <summary>Which solve of its runs this is for.</summary>
    public Attempt Attempt { get; init; }

    /// <summary>The run with this number, under the study's equations.</summary>
    public WebDynamics Dynamics(long run) => Dynamics(Draw(run), run);

    /// <param name="system">What <see cref="Draw"/> gave for that run.</param>
    public WebDynamics Dynamics(BioenergeticSystem system, long run)
    {
        if (Attempt.Precision is { } precision)
        {
            system = system with { Parameters = system.Parameters with { Precision = precision } };
        }

        return Model?.Dynamics(system, run) ?? WebDynamics.Of(system);
    }

    public Community For(Attempt attempt) => attempt == Attempt ? this : OutsideLanes() with { Attempt = attempt };

    /// <summary>The same, with every run on the ordinary path, as a second solve must be.</summary>
    public Community OutsideLanes() => Model?.Lanes is null ? this : this with { Model = Model with { Lanes = null } };

    /// <summary>Where a run starts. A model may set its own start, so a nudge can't be left to the draw.</summary>
    public WebState StartOf(WebDynamics dynamics) => Attempt.Nudge == 0
        ? dynamics.Start
        : WebState.Of(
            dynamics.Start.Clock,
            dynamics.KeepingCounts(Attempt.Nudged(dynamics.Start.Values)),
            dynamics.Web.SpeciesCount);
}
