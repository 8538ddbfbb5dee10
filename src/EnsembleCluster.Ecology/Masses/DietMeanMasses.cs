using EnsembleCluster.Ecology.Webs;

namespace EnsembleCluster.Ecology.Masses;

/// <summary>A consumer's log-mass is the mean log-mass of its prey, plus its own draw from N(mean, sd²).</summary>
public sealed record DietMeanMasses(double Mean = MassModel.EmpiricalMean, double Sd = MassModel.EmpiricalSd)
    : MassModel
{
    private protected override MassSampler Prepare(FoodWeb web)
    {
        var equations = new DietEquations(web);
        return random =>
        {
            var logMasses = new double[web.SpeciesCount];
            for (var species = 0; species < logMasses.Length; species++)
            {
                logMasses[species] = web.IsProducer(species) ? 0 : random.NextNormal(Mean, Sd);
            }

            equations.Solve(logMasses);
            return logMasses;
        };
    }
}
