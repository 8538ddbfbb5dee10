using MathNet.Numerics.LinearAlgebra;

namespace EnsembleCluster.Ecology.Numerics;

/// <summary>
/// Least squares with a constant, in memory that grows with neither observations nor clusters. It gives ordinary
/// errors, and cluster-robust ones with the usual factor G/(G − 1)·(N − 1)/(N − K) and G − 1 degrees of freedom.
/// </summary>
/// <remarks>
/// A cluster's score is linear in its sums of products, whatever the coefficients turn out to be. So the sum of the
/// squared scores follows from the sums of products of those sums, and a finished cluster can be forgotten.
/// </remarks>
public sealed class ClusteredRegression(int regressors)
{
    private const double LeastEigenvalue = 1e-9;

    // A row is (1, x, y), less the first row's x and y so that the sums lose no digits to large means.
    private readonly double[] origin = new double[regressors + 2];
    private readonly double[] sums = new double[CrossProducts.Length(regressors + 2)];
    private readonly List<double[]> clusters = [];
    private readonly Dictionary<long, int> open = [];
    private double[] retired = [];
    private long clusterCount;
    private long currentRound;

    public long Count => (long)sums[0];

    /// <summary>The mean of y.</summary>
    public double Mean => origin[^1] + (sums[CrossProducts.Place(origin.Length - 1, 0)] / sums[0]);

    /// <summary>
    /// A cluster is one key within one round. Keys may come in any order, but a round never comes back.
    /// </summary>
    public void Add(long round, long key, ReadOnlySpan<double> x, double y)
    {
        Span<double> row = stackalloc double[origin.Length];
        x.CopyTo(row[1..]);
        row[^1] = y;
        if (Count == 0)
        {
            row.CopyTo(origin);
        }

        for (var column = 0; column < row.Length; column++)
        {
            row[column] = column == 0 ? 1 : row[column] - origin[column];
        }

        CrossProducts.Add(sums, row);
        CrossProducts.Add(Cluster(round, key), row);
    }

    /// <param name="pairs">Regressors, numbered from 0, whose slopes are to be compared.</param>
    public RegressionFit Fit(params IReadOnlyList<(int One, int Other)> pairs)
    {
        var response = origin.Length - 1;
        int[] varied = [.. Enumerable.Range(1, response - 1).Where(column => Centred(column, column) > 0)];
        var terms = Enumerable.Repeat(Coefficient.Unknown, response).ToArray();
        RegressionFit Gap(RegressionGap gap) =>
            new(terms, [.. pairs.Select(_ => Coefficient.Unknown)], double.NaN, Count, clusterCount, gap);
        if (Count <= varied.Length + 1)
        {
            return Gap(RegressionGap.TooFewObservations);
        }

        if (varied.Length > 0 && Centred(response, response) <= 0)
        {
            return Gap(RegressionGap.ConstantResponse);
        }

        if (Influences(varied) is not { } influences)
        {
            return Gap(RegressionGap.Collinear);
        }

        // Dotted with a row, this gives its residual.
        var residual = Unit(response);
        int[] columns = [0, .. varied];
        foreach (var (column, influence) in columns.Zip(influences))
        {
            residual[column] = -CrossProducts.Form(sums, influence, Unit(response));
        }

        var squares = Math.Max(0, CrossProducts.Form(sums, residual, residual));
        foreach (var column in varied)
        {
            // The intercept is wanted at x = 0, and not at the first row.
            var slope = influences[Array.IndexOf(columns, column)];
            influences[0] = [.. influences[0].Zip(slope, (own, other) => own - (origin[column] * other))];
        }

        foreach (var (column, influence) in columns.Zip(influences))
        {
            terms[column] = Term(influence, column == 0 ? origin[response] : 0, residual, squares, columns.Length);
        }

        double[]? Of(int regressor) => influences.ElementAtOrDefault(Array.IndexOf(columns, regressor + 1));
        var differences = pairs.Select(pair => (Of(pair.One), Of(pair.Other)) is ({ } one, { } other)
            ? Term([.. one.Zip(other, (a, b) => a - b)], 0, residual, squares, columns.Length)
            : Coefficient.Unknown);
        var rSquared = 1 - (squares / Centred(response, response));
        return new(terms, [.. differences], rSquared, Count, clusterCount, RegressionGap.None);
    }

    private Coefficient Term(double[] influence, double offset, double[] residual, double squares, int termCount)
    {
        var freedom = (double)(Count - termCount);
        var estimate = offset + CrossProducts.Form(sums, influence, Unit(origin.Length - 1));
        var se = Math.Sqrt(squares / freedom * CrossProducts.Form(sums, influence, influence));

        // With no more clusters than terms, the scores have too little freedom to estimate anything.
        var clusteredSe = clusterCount <= termCount
            ? double.NaN
            : Math.Sqrt(SquaredScores(influence, residual) * clusterCount / (clusterCount - 1) * (Count - 1) / freedom);
        return new(
            estimate,
            se,
            clusteredSe,
            RegressionFit.TwoSidedP(estimate / se, freedom),
            RegressionFit.TwoSidedP(estimate / clusteredSe, clusterCount - 1));
    }

    private double SquaredScores(double[] influence, double[] residual)
    {
        var weights = new double[sums.Length];
        for (var row = 0; row < origin.Length; row++)
        {
            for (var column = 0; column < origin.Length; column++)
            {
                weights[CrossProducts.Place(row, column)] += influence[row] * residual[column];
            }
        }

        var ofKept = clusters.Sum(cluster => Math.Pow(CrossProducts.Form(cluster, influence, residual), 2));
        return ofKept + (retired.Length == 0 ? 0 : Math.Max(0, CrossProducts.Form(retired, weights, weights)));
    }

    // The rows of (X'X)⁻¹, for the constant and then each varied column; null if those columns are dependent.
    private double[][]? Influences(int[] varied)
    {
        double[][] rows = [.. Enumerable.Range(0, varied.Length + 1).Select(_ => new double[origin.Length])];
        rows[0][0] = 1 / sums[0];
        if (varied.Length == 0)
        {
            return rows;
        }

        double Scale(int i, int j) => Math.Sqrt(Centred(varied[i], varied[i]) * Centred(varied[j], varied[j]));
        double MeanOf(int i) => sums[CrossProducts.Place(varied[i], 0)] / sums[0];
        var correlations = Matrix<double>.Build.Dense(
            varied.Length, varied.Length, (i, j) => Centred(varied[i], varied[j]) / Scale(i, j));
        if (correlations.Evd(Symmetricity.Symmetric).EigenValues.Any(value => !(value.Real > LeastEigenvalue)))
        {
            return null;
        }

        foreach (var (i, j, value) in correlations.Inverse().EnumerateIndexed())
        {
            var entry = value / Scale(i, j);
            rows[i + 1][varied[j]] = entry;
            rows[i + 1][0] -= entry * MeanOf(j);
            rows[0][varied[j]] -= entry * MeanOf(i);
            rows[0][0] += entry * MeanOf(i) * MeanOf(j);
        }

        return rows;
    }

    private double Centred(int one, int other) =>
        sums[CrossProducts.Place(one, other)]
        - (sums[CrossProducts.Place(one, 0)] * sums[CrossProducts.Place(other, 0)] / sums[0]);

    private double[] Unit(int column) => [.. origin.Select((_, place) => place == column ? 1.0 : 0)];

    private double[] Cluster(long round, long key)
    {
        if (round != currentRound)
        {
            currentRound = round;
            open.Clear();

            // Up to here, clusters take less room as they are than as products of products.
            if (2 * clusters.Count > sums.Length)
            {
                retired = retired.Length > 0 ? retired : new double[CrossProducts.Length(sums.Length)];
                clusters.ForEach(cluster => CrossProducts.Add(retired, cluster));
                clusters.Clear();
            }
        }

        if (!open.TryGetValue(key, out var place))
        {
            open[key] = place = clusters.Count;
            clusters.Add(new double[sums.Length]);
            clusterCount++;
        }

        return clusters[place];
    }
}
