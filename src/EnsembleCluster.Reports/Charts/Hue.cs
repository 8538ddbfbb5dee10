namespace EnsembleCluster.Reports.Charts;

/// <summary>Okabe and Ito's colours, which colour-blind readers can tell apart, and two neutrals.</summary>
internal enum Hue
{
    Blue,
    Vermilion,
    Green,
    Purple,
    Orange,
    Sky,
    Ink,
    Grey,
}
