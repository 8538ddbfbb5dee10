namespace EnsembleCluster.Studies.NullModels;

internal sealed record ChainsAndOmnivory<T>(T Chains, T Omnivory);
