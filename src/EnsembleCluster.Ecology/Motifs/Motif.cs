namespace EnsembleCluster.Ecology.Motifs;

/// <summary>The four trophic modules, numbered as in <see cref="Triad"/>, and the nine other triads as one.</summary>
public enum Motif
{
    Chain,
    Omnivory,
    Exploitative,
    Apparent,
    Other,
}
