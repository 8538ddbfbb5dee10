namespace EnsembleCluster.Ecology.Dynamics;

/// <summary>A consumer's allometric constants.</summary>
/// <param name="MetabolicConstant">a_x / a_r in the metabolic rate, x = (a_x / a_r) M^(−1/4).</param>
/// <param name="MaximumConsumption">y: the greatest intake, as a multiple of the metabolic rate.</param>
public readonly record struct Physiology(double MetabolicConstant, double MaximumConsumption)
{
    /// <summary>After Brose, Williams and Martinez (2006).</summary>
    public static Physiology Invertebrate => new(0.314, 8);

    /// <summary>An ectotherm, after Brose, Williams and Martinez (2006).</summary>
    public static Physiology Vertebrate => new(0.88, 4);
}
