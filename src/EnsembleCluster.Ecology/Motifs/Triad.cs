namespace EnsembleCluster.Ecology.Motifs;

/// <summary>The 13 ways to connect three species. In a mutual pair, each eats the other.</summary>
public enum Triad
{
    /// <summary>A eats B, and B eats C.</summary>
    Chain,

    /// <summary>A chain in which A also eats C.</summary>
    Omnivory,

    /// <summary>Two predators share a prey.</summary>
    Exploitative,

    /// <summary>Two prey share a predator.</summary>
    Apparent,

    /// <summary>A chain in which C eats A.</summary>
    Loop,

    /// <summary>Both of a mutual pair eat the third species.</summary>
    MutualSharingPrey,

    /// <summary>The third species eats both of a mutual pair.</summary>
    MutualSharingPredator,

    /// <summary>One of a mutual pair eats the third species.</summary>
    MutualWithPrey,

    /// <summary>The third species eats one of a mutual pair.</summary>
    MutualWithPredator,

    /// <summary>The third species eats one of a mutual pair, and is eaten by the other.</summary>
    MutualInLoop,

    /// <summary>Three mutual pairs.</summary>
    ThreeMutual,

    /// <summary>Two mutual pairs, whose ends are joined by a single link.</summary>
    TwoMutualClosed,

    /// <summary>Two mutual pairs, whose ends are not linked.</summary>
    TwoMutualOpen,
}
