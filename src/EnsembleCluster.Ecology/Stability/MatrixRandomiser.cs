using System.Buffers;
using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Ecology.Numerics.Eigen;
using MathNet.Numerics.Statistics;
using static EnsembleCluster.Ecology.Stability.Randomisation;

namespace EnsembleCluster.Ecology.Stability;

/// <summary>
/// Draws null matrices for one community. Each linked pair of species has a lower entry, as a rule the predator's
/// effect on its prey, and a higher one; a randomisation chooses their values and their places. Thread-safe.
/// </summary>
public sealed class MatrixRandomiser
{
    private readonly int species;
    private readonly Place[] allPlaces;
    private readonly Place[] places;
    private readonly double[] lows;
    private readonly double[] highs;
    private readonly (double Mean, double Sd) low;
    private readonly (double Mean, double Sd) high;
    private readonly double correlation;

    public MatrixRandomiser(CommunityMatrix matrix)
    {
        species = matrix.Species;
        var entries = matrix.Entries.ToArray();
        allPlaces =
        [
            .. from column in Enumerable.Range(0, species)
               from row in Enumerable.Range(0, column)
               select new Place((row * species) + column, (column * species) + row),
        ];
        places =
        [
            .. from place in allPlaces
               where entries[place.Low] != 0 || entries[place.High] != 0
               select entries[place.Low] <= entries[place.High] ? place : place.Transposed,
        ];
        lows = Array.ConvertAll(places, place => entries[place.Low]);
        highs = Array.ConvertAll(places, place => entries[place.High]);
        (low, high) = (Normal(lows), Normal(highs));
        correlation = low.Sd > 0 && high.Sd > 0 ? Math.Clamp(Correlation.Pearson(lows, highs), -1, 1) : 0;
    }

    public CommunityMatrix Draw(Randomisation test, RandomTopology topology, RandomSource random)
    {
        var entries = new double[species * species];
        Fill(entries, test, topology, random);
        return new(entries, species);
    }

    /// <summary>That of <see cref="Draw"/>, without leaving a matrix for the garbage collector.</summary>
    public double LeadingEigenvalue(Randomisation test, RandomTopology topology, RandomSource random)
    {
        var rented = ArrayPool<double>.Shared.Rent(species * species);
        var entries = rented.AsSpan(0, species * species);
        entries.Clear();
        Fill(entries, test, topology, random);
        var leading = Eigenvalues.LargestRealPart(entries, species);
        ArrayPool<double>.Shared.Return(rented);
        return leading;
    }

    private static (double Mean, double Sd) Normal(double[] values) =>
        (values.Mean(), values.Length > 1 ? values.StandardDeviation() : 0);

    private void Fill(Span<double> entries, Randomisation test, RandomTopology topology, RandomSource random)
    {
        var rented = ArrayPool<Place>.Shared.Rent(allPlaces.Length);
        var chosen = ChoosePlaces(rented, test is H2 or H5 or H6 or H8 ? topology : null, random);
        if (test is H1 or H2 or H3 or H5)
        {
            Deal(entries, chosen, apart: test is H3 or H5, random);
        }
        else
        {
            DrawNormals(entries, chosen, test is H4 or H6 ? correlation : 0, random);
        }

        ArrayPool<Place>.Shared.Return(rented);
    }

    // A place for each pair, in random order.
    private Span<Place> ChoosePlaces(Span<Place> room, RandomTopology? topology, RandomSource random)
    {
        var candidates = topology == RandomTopology.Moved ? allPlaces : places;
        candidates.CopyTo(room);
        for (var next = 0; next < places.Length; next++)
        {
            var other = next + random.NextIndex(candidates.Length - next);
            var place = room[other];
            room[other] = room[next];
            room[next] = topology == RandomTopology.Transposed && random.NextIndex(2) == 1 ? place.Transposed : place;
        }

        return room[..places.Length];
    }

    private void Deal(Span<double> entries, Span<Place> chosen, bool apart, RandomSource random)
    {
        for (var pair = 0; pair < chosen.Length; pair++)
        {
            entries[chosen[pair].Low] = lows[pair];
        }

        if (apart)
        {
            random.Shuffle(chosen);
        }

        for (var pair = 0; pair < chosen.Length; pair++)
        {
            entries[chosen[pair].High] = highs[pair];
        }
    }

    private void DrawNormals(Span<double> entries, Span<Place> chosen, double shared, RandomSource random)
    {
        var own = Math.Sqrt(1 - (shared * shared));
        foreach (var place in chosen)
        {
            var first = random.NextNormal();
            entries[place.Low] = low.Mean + (low.Sd * first);
            entries[place.High] = high.Mean + (high.Sd * ((shared * first) + (own * random.NextNormal())));
        }
    }

    /// <summary>Where a pair's lower and higher entries lie among the matrix's entries.</summary>
    private readonly record struct Place(int Low, int High)
    {
        public Place Transposed => new(High, Low);
    }
}
