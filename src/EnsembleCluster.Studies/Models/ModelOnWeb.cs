using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Equations;

namespace EnsembleCluster.Studies.Models;

/// <summary>A model file on one web of a study.</summary>
/// <param name="WebKey">With the round, tells this web from others, so that their draws are independent.</param>
internal sealed record ModelOnWeb(StudyModel Equations, long Seed, long WebKey, int Round)
{
    /// <param name="system">Gives the run's masses and strengths.</param>
    public BoundModel Bind(BioenergeticSystem system, long run) => Equations.Bind(
        new(system.Web, Array.ConvertAll(system.LogMasses.ToArray(), Portable.Exp), system.Strengths)
        {
            Seed = Seed,
            Coordinates = new[] { WebKey, Round, run },
            WebCoordinates = new[] { WebKey, Round },
        });

    public WebDynamics Dynamics(BioenergeticSystem system, long run) =>
        new CompiledDynamics(Bind(system, run), system.InitialBiomasses.Span, system.Parameters);
}
