using System.Runtime.CompilerServices;

namespace EnsembleCluster.Engine.Results;

/// <summary>One response's running mean, and the count of what it leaves out.</summary>
/// <param name="watch">Null where nobody will ask whether a few huge values swamp the mean.</param>
internal sealed class ResponseTally(UnitMean mean, ResponseWatch? watch)
{
    public UnitMean Mean => mean;

    public long Missing { get; private set; }

    public long Infinite { get; private set; }

    public long Failed { get; set; }

    public HugeValues? Huge() => watch?.Huge();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in UnitPlace place, double value)
    {
        if (double.IsFinite(value))
        {
            mean.Add(place, value);
            watch?.Add(value);
            return;
        }

        Missing += double.IsNaN(value) ? 1 : 0;
        Infinite += double.IsInfinity(value) ? 1 : 0;
    }
}
