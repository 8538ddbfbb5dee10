namespace EnsembleCluster.Contracts;

/// <summary>The silos, their store or the way to them failed. The message is plain, and fit to show a user.</summary>
public sealed class ClusterException(string message, Exception? cause = null) : Exception(message, cause);
