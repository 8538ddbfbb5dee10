namespace EnsembleCluster.Equations;

/// <summary>One number of a model's state.</summary>
/// <param name="Index">Its species or member, or "cod, herring" for a pair. Null if the state is one number.</param>
/// <param name="Place">In a state vector.</param>
internal readonly record struct StateElement(string Name, string? Index, int Place);
