using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Numerics.Solving;

/// <summary>
/// Differential equations, before they are laid out in vectors. The first variables are positive amounts, which are
/// followed as logarithms and lost for good at a threshold. The others are plain numbers.
/// </summary>
internal abstract class Problem
{
    /// <summary>How many of the variables are followed as logarithms.</summary>
    public virtual int Logarithms => 0;

    /// <summary>How many can be lost: the logarithms, and then any amounts that only events change.</summary>
    public virtual int Amounts => Logarithms;

    public virtual double Threshold => 0;

    /// <summary>A run that needs more steps than this is given up.</summary>
    public virtual int MostSteps => 5_000_000;

    /// <summary>Whether it has events or noise, so that a course can't be taken up again from its middle.</summary>
    public virtual bool IsEventful => false;

    /// <summary>Whether it depends on time, on a clock or on chance, so that it has no rest to come to.</summary>
    public virtual bool IsDriven => false;

    /// <summary>Whether a fit to single precision is only a forecast, so that a failure there is no verdict.</summary>
    public virtual bool MayOutgrowSinglePrecision => false;

    /// <summary>Whether its model gives a <see cref="Model{T}.Expansion"/>.</summary>
    public virtual bool HasSeries => false;

    /// <summary>Whether a divisor in its rates may pass through 0. See <see cref="Pole"/>.</summary>
    public virtual bool MayHavePoles => false;

    /// <inheritdoc cref="Course.LandsOnLosses"/>
    public virtual bool LandsOnLosses => false;

    /// <summary>Whether, from these values, a quick pass serves the equations even while they cycle.</summary>
    public virtual bool IsQuickWhenRestless(double[] start) => false;

    /// <summary>Whether, from these values, every term stays well inside the range of a float.</summary>
    public virtual bool FitsSinglePrecision(double[] start) => false;

    /// <summary>
    /// The first time after this one, on the model's clock, at which a table makes the equations bend or jump. Every
    /// step must end there. A rate that is asked for at that very time has its value from after the jump.
    /// </summary>
    public virtual double NextCorner(double clock) => double.PositiveInfinity;

    /// <summary>What moves the state between jumps, for one course.</summary>
    public virtual IFlow FlowOf(Course course) => SmoothFlow.Instance;

    /// <summary>Its events, for one course. Null if it has none.</summary>
    public virtual IEvents? EventsOf(Course course) => null;

    /// <summary>Lays the equations out, to be followed from a moment at a tolerance.</summary>
    public abstract Model<T> Lay<T>(Moment from, double tolerance, Arena arena)
        where T : unmanaged, ILanes<T>;

    /// <summary>What is wrong at the moment at which the steps shrank to nothing.</summary>
    public virtual string Diagnose(Moment moment) => "a rate or a biomass is too extreme.";
}
