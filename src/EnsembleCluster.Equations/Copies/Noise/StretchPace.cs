using System.Runtime.CompilerServices;
using EnsembleCluster.Numerics.Solving.Noise;

namespace EnsembleCluster.Equations.Copies;

/// <summary>
/// Chooses the steps of a lane's next stretch, by the rules of <see cref="NoisePace"/>, but that they lengthen only
/// after a whole stretch has been smooth. A length is 2 to some power.
/// </summary>
internal sealed class StretchPace
{
    // Near the threshold the steps of one stretch cover a single step of the last, until they are this much finer.
    private const int MostRefinement = 16;

    // Doubling a step may multiply its squared error by 16.
    private const double Smooth = 0.08;

    private int longest, wanted;

    public double Longest => Stretch.PowerOfTwo(longest);

    /// <summary>What the errors ask for.</summary>
    public double Wanted => Stretch.PowerOfTwo(wanted);

    public int Power { get; private set; }

    /// <summary>Of the errors of the last several steps of the wanted length.</summary>
    public double MeanSquare { get; private set; }

    /// <summary>Whether a step that may have touched the threshold is kept as it is.</summary>
    public bool IsFinest { get; private set; }

    public void Start(double longestStep)
    {
        longest = Math.ILogB(longestStep);
        Want(longest - 1);
    }

    /// <summary>Follows a loss, which may have been what held the steps short.</summary>
    public void Restart() => Want(Math.Max(wanted, longest - 4));

    public void Shorten(int halvings) => Want(Power - halvings);

    /// <summary>Keeps a stretch from passing an anchor of the path, which it couldn't draw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void KeepClearOfAnchors(double clock)
    {
        while (Power + NoisyRows.Depth > NoisePath.AnchorPower
            && clock / Stretch.PowerOfTwo(Power) is >= -NoisyRows.Steps and < NoisyRows.Steps)
        {
            wanted = --Power;
        }
    }

    /// <param name="shortest">A length that the clock can still tell from none.</param>
    public void Refine(double meanSquare, double shortest)
    {
        MeanSquare = Power == wanted ? meanSquare : MeanSquare;
        var finest = Math.Min(Math.Max(wanted - MostRefinement, Math.ILogB(shortest)), Power);
        Power = Math.Max(Power - NoisyRows.Depth, finest);
        IsFinest = Power == finest;
    }

    /// <summary>Follows a stretch in which nothing needed attention.</summary>
    /// <param name="roughest">The greatest mean of its squared errors, or infinity if it can't say.</param>
    public void Relax(double meanSquare, double roughest)
    {
        if (Power < wanted || IsFinest)
        {
            (Power, IsFinest) = (Math.Min(Power + NoisyRows.Depth, wanted), false);
        }
        else if (roughest < Smooth && wanted < longest)
        {
            Want(wanted + 1);
        }
        else
        {
            MeanSquare = meanSquare;
        }
    }

    private void Want(int power) => (wanted, Power, MeanSquare, IsFinest) = (power, power, 0, false);
}
