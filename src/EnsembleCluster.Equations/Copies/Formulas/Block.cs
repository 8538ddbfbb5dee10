using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Equations.Copies;

/// <summary>The numbers of the copies that are being solved, in rows that have a lane for each copy.</summary>
internal sealed unsafe class Block(int rows, bool isSingle, Arena arena)
{
    /// <summary>Four of the widest vectors, so that one's arithmetic fills the time that another's waits.</summary>
    public const int RowBytes = 256;

    private readonly byte* memory = arena.Take<byte>(rows * RowBytes);

    public nint Address => (nint)memory;

    public int LaneBytes => isSingle ? sizeof(float) : sizeof(double);

    public int Lanes => RowBytes / LaneBytes;

    public double this[Row row, int lane]
    {
        get => isSingle ? At<float>(row)[lane] : At<double>(row)[lane];
        set
        {
            if (isSingle)
            {
                At<float>(row)[lane] = (float)value;
            }
            else
            {
                At<double>(row)[lane] = value;
            }
        }
    }

    /// <summary>A row's memory, for whole numbers and for vector code that is written by hand.</summary>
    public TItem* At<TItem>(Row row)
        where TItem : unmanaged => (TItem*)(memory + (row.Place * RowBytes));

    /// <summary>Whether a mask that was stored in a row holds.</summary>
    public bool Holds(Row mask, int lane) => At<byte>(mask)[lane * LaneBytes] != 0;

    public void Read(Row[] from, int lane, Span<double> values)
    {
        for (var place = 0; place < from.Length; place++)
        {
            values[place] = this[from[place], lane];
        }
    }

    public double[] Read(Row[] from, int lane)
    {
        double[] values = from.Length == 0 ? [] : new double[from.Length];
        Read(from, lane, values);
        return values;
    }

    public void Write(Row[] to, int lane, ReadOnlySpan<double> values)
    {
        for (var place = 0; place < to.Length; place++)
        {
            this[to[place], lane] = values[place];
        }
    }

    public void Fill(Row[] to, int lane, double value)
    {
        foreach (var row in to)
        {
            this[row, lane] = value;
        }
    }

    /// <summary>Gives one lane all the numbers of another.</summary>
    public void Move(int from, int to)
    {
        for (var row = memory; row < memory + (rows * RowBytes); row += RowBytes)
        {
            if (isSingle)
            {
                ((int*)row)[to] = ((int*)row)[from];
            }
            else
            {
                ((long*)row)[to] = ((long*)row)[from];
            }
        }
    }
}
