namespace EnsembleCluster.Ecology.NullModels;

/// <param name="Chains">P eats C and C eats R, whether or not P eats R.</param>
/// <param name="Omnivory">The chains in which P eats R too.</param>
public readonly record struct ChainCounts(long Chains, long Omnivory);
