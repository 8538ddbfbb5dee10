using System.Numerics;
using EnsembleCluster.Ecology.Numerics.Eigen;

namespace EnsembleCluster.Ecology.Stability;

/// <summary>The Jacobian at equilibrium: entry [i, j] is the effect of species j on the growth of species i.</summary>
public sealed class CommunityMatrix
{
    private readonly double[] entries;

    internal CommunityMatrix(double[] rowMajor, int species) => (entries, Species) = (rowMajor, species);

    public int Species { get; }

    /// <summary>Row by row.</summary>
    public ReadOnlySpan<double> Entries => entries;

    public double this[int affected, int acting] => entries[(affected * Species) + acting];

    /// <summary>
    /// Re(λmax), the largest real part of an eigenvalue. The lower it is, the more stable the community.
    /// </summary>
    public double LeadingEigenvalue() => Eigenvalues.LargestRealPart(entries, Species);

    /// <summary>All eigenvalues, from the largest real part down.</summary>
    public Complex[] Spectrum() =>
        [.. Eigenvalues.Of(entries, Species).OrderByDescending(value => (value.Real, value.Imaginary))];
}
