using System.Runtime.InteropServices;

namespace EnsembleCluster.Engine.Recording;

/// <summary>
/// The quantiles of any number of values, in a fixed room, after Karnin, Lang and Liberty (2016). It keeps every value
/// until it is full. It then halves one level, by sorting it and passing every second value up with twice the weight.
/// Only the values' order counts, so it suits biomasses that span many powers of ten, or are often 0.
/// </summary>
internal sealed class QuantileSketch(int capacity)
{
    // The share of a level's room that the one below it gets.
    private const double Taper = 2.0 / 3;

    // The top level comes first, and level 0 last.
    private double[] kept = [];
    private int[] sizes = [0];
    private int length;

    // A bit for each level, which alternates between passing up the odd and the even values, so that errors cancel.
    private long coins;

    /// <summary>The values that were added. NaN is not one.</summary>
    public long Count { get; private set; }

    public bool IsExact => Count == length;

    public void Add(double value)
    {
        if (double.IsNaN(value))
        {
            return;
        }

        if (length == capacity)
        {
            Halve(FullestLevel());
        }
        else if (length == kept.Length)
        {
            Array.Resize(ref kept, Math.Min(capacity, Math.Max(4, 4 * length)));
        }

        kept[length++] = value;
        sizes[0]++;
        Count++;
    }

    /// <summary>While it is exact, these are what R's <c>quantile</c> and NumPy's give. NaN if it is empty.</summary>
    public double[] Quantiles(ReadOnlySpan<double> shares)
    {
        var values = kept[..length];
        var ends = new long[length];
        for (var (level, place) = (sizes.Length - 1, 0); level >= 0; place += sizes[level--])
        {
            ends.AsSpan(place, sizes[level]).Fill(1L << level);
        }

        Array.Sort(values, ends);
        for (var place = 1; place < length; place++)
        {
            ends[place] += ends[place - 1];
        }

        double AtRank(double rank) => values[Array.BinarySearch(ends, (long)rank + 1) is var at && at < 0 ? ~at : at];
        double Quantile(double share)
        {
            var rank = share * (Count - 1);
            var (low, high) = (AtRank(Math.Floor(rank)), AtRank(Math.Ceiling(rank)));
            return low == high ? low : low + ((rank - Math.Floor(rank)) * (high - low));
        }

        return Array.ConvertAll(shares.ToArray(), share => Count == 0 ? double.NaN : Quantile(share));
    }

    private int FullestLevel()
    {
        var (fullest, most, scale) = (0, 0.0, 1.0);
        for (var level = 0; level < sizes.Length; level++, scale *= Taper)
        {
            if (sizes[level] >= 2 && sizes[level] * scale > most)
            {
                (fullest, most) = (level, sizes[level] * scale);
            }
        }

        return fullest;
    }

    private void Halve(int level)
    {
        if (level == sizes.Length - 1)
        {
            Array.Resize(ref sizes, level + 2);
        }

        var start = 0;
        for (var above = level + 1; above < sizes.Length; above++)
        {
            start += sizes[above];
        }

        // An odd value stays behind.
        var half = sizes[level] / 2;
        var values = kept.AsSpan(start, 2 * half);

        // Where most runs give one value, a whole level often has no other.
        if (MemoryMarshal.Cast<double, long>(values).ContainsAnyExcept(BitConverter.DoubleToInt64Bits(values[0])))
        {
            values.Sort();
        }

        coins ^= 1L << level;
        var offset = (int)((coins >> level) + level) & 1;
        for (var pair = 0; pair < half; pair++)
        {
            values[pair] = values[(2 * pair) + offset];
        }

        kept.AsSpan((start + (2 * half))..length).CopyTo(kept.AsSpan(start + half));
        length -= half;
        sizes[level] -= 2 * half;
        sizes[level + 1] += half;
    }
}
