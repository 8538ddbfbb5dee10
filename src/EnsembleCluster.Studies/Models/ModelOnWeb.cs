using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Equations;

namespace EnsembleCluster.Studies.Models;

/// <summary>A model file on one web of a study.</summary>
/// <param name="WebKey">With the round, tells this web from others, so that their draws are independent.</param>
internal sealed record ModelOnWeb(StudyModel Equations, long Seed, long WebKey, int Round)
{
    /// <summary>Null unless its runs are solved a copy to a lane.</summary>
    public WebLanes? Lanes { get; init; }

    /// <param name="system">Gives the run's masses and strengths.</param>
    public ModelInputs InputsOf(BioenergeticSystem system, long run) => Equations.Completing(
        new(system.Web, Array.ConvertAll(system.LogMasses.ToArray(), Portable.Exp), system.Strengths)
        {
            Seed = Seed,
            Coordinates = new[] { WebKey, Round, run },
            WebCoordinates = new[] { WebKey, Round },
        });

    public BoundModel Bind(BioenergeticSystem system, long run) => new(Equations.Checked, InputsOf(system, run));

    public CompiledDynamics Dynamics(BioenergeticSystem system, long run)
    {
        var bound = Bind(system, run);
        return new CompiledDynamics(bound, system.InitialBiomasses.Span, system.Parameters)
        {
            Lane = Lanes is null ? null : (Lanes, duration => Lanes.CopyOf(bound.Inputs, system, duration)),
        };
    }
}
