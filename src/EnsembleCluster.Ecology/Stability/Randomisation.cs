namespace EnsembleCluster.Ecology.Stability;

/// <summary>Jacquet et al.'s (2016) null models. Each removes the row structure, and some remove more.</summary>
public enum Randomisation
{
    /// <summary>Pairs shuffled among their places.</summary>
    H1,

    /// <summary>Pairs shuffled, in random places.</summary>
    H2,

    /// <summary>Lower and higher entries shuffled apart, in their places.</summary>
    H3,

    /// <summary>Bivariate normal pairs, in their places.</summary>
    H4,

    /// <summary>Lower and higher entries shuffled apart, in random places.</summary>
    H5,

    /// <summary>Bivariate normal pairs, in random places.</summary>
    H6,

    /// <summary>Two independent normals, in their places.</summary>
    H7,

    /// <summary>Two independent normals, in random places.</summary>
    H8,
}

/// <summary>Two readings of the paper's "random topology".</summary>
public enum RandomTopology
{
    /// <summary>Pairs go to random distinct places, with the lower entry above the diagonal.</summary>
    Moved,

    /// <summary>Pairs stay where they are, and each is transposed with probability one half.</summary>
    Transposed,
}
