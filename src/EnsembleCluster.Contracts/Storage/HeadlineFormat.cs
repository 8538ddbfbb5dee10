namespace EnsembleCluster.Contracts.Storage;

internal static class HeadlineFormat
{
    public static void Write(BinaryWriter writer, Headline headline)
    {
        writer.Write(headline.Title);
        writer.WriteList(headline.Estimates, estimate =>
        {
            writer.Write(estimate.Label);
            writer.Write(estimate.Value);
            writer.Write(estimate.Low);
            writer.Write(estimate.High);
        });
        writer.Write(headline.Note);
    }

    public static Headline Read(BinaryReader reader) => new(
        reader.ReadString(),
        reader.ReadList(() =>
            new Estimate(reader.ReadString(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble())),
        reader.ReadString());

    /// <summary>The counts and warnings, which go at a record's end since earlier releases stored none.</summary>
    /// <param name="evenIfNone">For a record in which more follows.</param>
    public static void WriteCaveats(BinaryWriter writer, Headline headline, bool evenIfNone = false)
    {
        if (!evenIfNone && headline.Warnings.Count == 0 && headline.Estimates.All(one => one.LeftOut is null or 0))
        {
            return;
        }

        foreach (var estimate in headline.Estimates)
        {
            writer.Write7BitEncodedInt64(estimate.Count ?? 0);
            writer.Write7BitEncodedInt64(estimate.LeftOut ?? 0);
        }

        writer.WriteList(headline.Warnings, writer.Write);
    }

    public static Headline ReadCaveats(BinaryReader reader, Headline headline)
    {
        Estimate Counted(Estimate estimate) => (reader.Read7BitEncodedInt64(), reader.Read7BitEncodedInt64()) switch
        {
            (var count, > 0 and var leftOut) => estimate with { Count = count, LeftOut = leftOut },
            _ => estimate,
        };
        return reader.HasMore()
            ? headline with
            {
                Estimates = headline.Estimates.Select(Counted).ToArray(),
                Warnings = reader.ReadList(reader.ReadString),
            }
            : headline;
    }

    /// <summary>For a headline that ends its record.</summary>
    public static void WriteWhole(BinaryWriter writer, Headline headline)
    {
        Write(writer, headline);
        WriteCaveats(writer, headline, evenIfNone: headline.Further.Count > 0);
        WriteFurther(writer, headline);
    }

    public static Headline ReadWhole(BinaryReader reader) => ReadFurther(reader, ReadCaveats(reader, Read(reader)));

    /// <summary>At the end of a record, it writes nothing if there are none.</summary>
    /// <param name="evenIfNone">For a record in which more follows.</param>
    public static void WriteFurther(BinaryWriter writer, Headline headline, bool evenIfNone = false)
    {
        if (evenIfNone || headline.Further.Count > 0)
        {
            writer.WriteList(headline.Further, further =>
            {
                Write(writer, further);
                WriteCaveats(writer, further, evenIfNone: true);
            });
        }
    }

    public static Headline ReadFurther(BinaryReader reader, Headline headline) => reader.HasMore()
        ? headline with { Further = reader.ReadList(() => ReadCaveats(reader, Read(reader))) }
        : headline;
}
