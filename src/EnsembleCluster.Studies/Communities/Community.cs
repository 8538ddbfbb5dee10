using EnsembleCluster.Ecology.Dynamics;

namespace EnsembleCluster.Studies.Communities;

/// <summary>One web under one design point's settings.</summary>
/// <param name="Harvested">The species chosen for harvest, even where the rate is 0.</param>
/// <param name="Draw">The system of the run with this number.</param>
internal sealed record Community(SurveyedWeb Surveyed, bool[] Harvested, Func<long, BioenergeticSystem> Draw);
