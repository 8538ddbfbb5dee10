using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EnsembleCluster.Numerics.Solving.Noise;

namespace EnsembleCluster.Equations.Copies;

/// <summary>
/// Seeks peaks inside steps, as a <see cref="Bridge"/> does and on the same path. All sites are halved together, so
/// that their normal numbers fill vectors.
/// </summary>
internal sealed unsafe class PeakSearch
{
    private Part[] parts = [], halves = [];
    private ulong[] keys = [], counters = [];
    private float[] normals = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Raise(LaneRanges ranges)
    {
        var sites = CollectionsMarshal.AsSpan(ranges.Sites);
        var count = sites.Length;
        MakeRoom(count, ranges.MostLoads);
        for (var place = 0; place < count; place++)
        {
            parts[place] = new(sites[place].Middle.Index, sites[place].Early, sites[place].Late, place);
        }

        for (var halving = 0; halving < Bridge.MostHalvings && count > 0; halving++)
        {
            MakeRoom(count, ranges.MostLoads);
            count = Halve(ranges, count, halving);
            (parts, halves) = (halves, parts);
        }
    }

    // Gives the number of halves.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Halve(LaneRanges ranges, int count, int halving)
    {
        var share = 1f / (1 << halving);
        fixed (Part* first = parts, wanted = halves)
        fixed (PeakSite* sites = CollectionsMarshal.AsSpan(ranges.Sites))
        fixed (PeakLoad* loads = CollectionsMarshal.AsSpan(ranges.Loads))
        fixed (float* records = ranges.Records, drawn = normals)
        fixed (ulong* streams = keys, times = counters)
        {
            // Each part is written, and only counted if it may still hold a record, which needs no branch.
            var last = first;
            for (var part = first; part < first + count; part++)
            {
                var record = records[sites[part->Site].Side];
                var isWanted = (record - part->Early) * (record - part->Late) < sites[part->Site].Reach * share;
                *last = *part;
                last += Unsafe.BitCast<bool, byte>(isWanted);
            }

            nint draws = 0;
            for (var part = first; part < last; part++)
            {
                var site = sites + part->Site;
                var counter = new Dyadic(part->Index, site->Middle.Power - halving).Counter;
                var load = site->Loads;
                do
                {
                    streams[draws] = loads[load].Key;
                    times[draws++] = counter;
                }
                while (++load < site->LoadsEnd);
            }

            var stride = Philox.RoundUp((int)draws);
            Philox.Normals(streams, times, 0, stride, drawn);
            var spread = MathF.Sqrt(share);
            var normal = drawn;
            var next = wanted;
            for (var part = first; part < last; part++)
            {
                var site = sites + part->Site;
                var (push, load) = (0f, site->Loads);
                do
                {
                    push += loads[load].Size * normal++[(part->Index & 3) * stride];
                }
                while (++load < site->LoadsEnd);

                var middle = (part->Early + part->Late + (push * spread)) * 0.5f;
                records[site->Side] = float.MaxNative(records[site->Side], middle);
                *next++ = new(2 * part->Index, part->Early, middle, part->Site);
                *next++ = new((2 * part->Index) + 1, middle, part->Late, part->Site);
            }

            return (int)(next - wanted);
        }
    }

    private void MakeRoom(int count, int mostLoads)
    {
        if (2 * count > halves.Length)
        {
            Array.Resize(ref parts, 4 * count);
            halves = new Part[parts.Length];
            keys = new ulong[Philox.RoundUp(2 * count * mostLoads)];
            (counters, normals) = (new ulong[keys.Length], new float[4 * keys.Length]);
        }
    }

    /// <param name="Index">Of its middle, among the times of that power.</param>
    private readonly record struct Part(long Index, float Early, float Late, int Site);
}
