namespace EnsembleCluster.Ecology.Motifs;

public readonly record struct MotifCounts(long Chain, long Omnivory, long Exploitative, long Apparent, long Other)
{
    public long this[Motif motif] => motif switch
    {
        Motif.Chain => Chain,
        Motif.Omnivory => Omnivory,
        Motif.Exploitative => Exploitative,
        Motif.Apparent => Apparent,
        _ => Other,
    };

    public static MotifCounts operator -(MotifCounts all, MotifCounts part) => new(
        all.Chain - part.Chain,
        all.Omnivory - part.Omnivory,
        all.Exploitative - part.Exploitative,
        all.Apparent - part.Apparent,
        all.Other - part.Other);
}
