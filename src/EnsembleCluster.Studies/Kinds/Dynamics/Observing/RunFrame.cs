namespace EnsembleCluster.Studies.Kinds.Dynamics.Observing;

/// <summary>What an observer must know of a run before it starts.</summary>
/// <param name="Variables">The length of its state vector.</param>
/// <param name="Populations">How many of those, at the head, are populations.</param>
/// <param name="Opening">When the closing window opens, counted from the start.</param>
/// <param name="Blur">Times this close are one moment.</param>
internal sealed record RunFrame(int Variables, int Populations, double Duration, double Opening, double Blur);
