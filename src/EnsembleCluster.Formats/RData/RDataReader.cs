using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using System.Text.Unicode;

namespace EnsembleCluster.Formats.RData;

/// <summary>
/// Reads the data in a file from R's <c>save()</c>, in the XDR form that "R Internals" describes under Serialization
/// Formats. Code and environments are refused.
/// </summary>
internal sealed class RDataReader
{
    private const int MaxDepth = 100;
    private const int MaxObjects = 1_000_000;
    private const int HasAttributes = 1 << 9;
    private const int HasTag = 1 << 10;
    private const int IsLatin1 = 1 << 14;

    private readonly List<string> symbols = [];
    private ReadOnlyMemory<byte> rest;
    private int objects;

    private RDataReader(byte[] bytes) => rest = bytes;

    private enum Kind : byte
    {
        Symbol = 1,
        PairList = 2,
        Characters = 9,
        Logicals = 10,
        Integers = 13,
        Reals = 14,
        Strings = 16,
        List = 19,
        Null = 254,
        Reference = 255,
    }

    /// <summary>The file's variables, by name.</summary>
    public static Dictionary<string, RObject> Read(InputFile file)
    {
        try
        {
            var reader = new RDataReader(file.Bytes is [0x1F, 0x8B, ..] ? Unzip(file.Bytes) : file.Bytes);
            reader.SkipHeader();
            return reader.Pairs(0);
        }
        catch (InvalidDataException error)
        {
            throw new BadInputException($"{file.Name} can't be read as R data: {error.Message.TrimEnd('.')}.", error);
        }
    }

    private static byte[] Unzip(byte[] bytes)
    {
        using var source = new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress);
        using var plain = new MemoryStream();
        var buffer = new byte[1 << 16];
        while (source.Read(buffer) is > 0 and var count)
        {
            plain.Write(buffer, 0, count);
            Require(plain.Length <= InputFile.MaxBytes, "it unpacks to more than the limit for one file");
        }

        return plain.ToArray();
    }

    private static void Require(bool condition, string problem)
    {
        if (!condition)
        {
            throw new InvalidDataException(problem);
        }
    }

    private void SkipHeader()
    {
        Require(Encoding.ASCII.GetString(Take(7)) is "RDX2\nX\n" or "RDX3\nX\n", "it is not a binary file from save()");
        var version = Integer();
        Take(2 * sizeof(int));
        Take(version == 3 ? Integer() : 0);
    }

    // A chain of tagged values: the variables of a file, or the attributes of an object.
    private Dictionary<string, RObject> Pairs(int depth)
    {
        var pairs = new Dictionary<string, RObject>();
        for (var flags = Integer(); (Kind)flags != Kind.Null; flags = Integer())
        {
            Require((Kind)flags == Kind.PairList && (flags & (HasTag | HasAttributes)) == HasTag, "a name is missing");
            pairs[Symbol()] = Value(depth + 1);
        }

        return pairs;
    }

    private string Symbol()
    {
        var flags = Integer();
        if ((Kind)flags == Kind.Symbol)
        {
            symbols.Add(Text() ?? "");
            return symbols[^1];
        }

        var index = flags >> 8 is not 0 and var packed ? packed : Integer();
        Require((Kind)flags == Kind.Reference && index > 0 && index <= symbols.Count, "a name is damaged");
        return symbols[index - 1];
    }

    private RObject Value(int depth)
    {
        Require(depth < MaxDepth && ++objects < MaxObjects, "it has too many lists, or nests them too deeply");
        var flags = Integer();
        if ((Kind)flags == Kind.Null)
        {
            return RObject.Null;
        }

        Array items = (Kind)flags switch
        {
            Kind.Logicals or Kind.Integers =>
                Many(() => Integer() is not int.MinValue and var whole ? whole : double.NaN),
            Kind.Reals => Many(() => BinaryPrimitives.ReadDoubleBigEndian(Take(sizeof(double)))),
            Kind.Strings => Many(Text),
            Kind.List => Many(() => Value(depth + 1)),
            _ => throw new InvalidDataException(
                $"it holds an object of R's type {flags & 0xFF}, which is not plain data"),
        };
        return new(items, (flags & HasAttributes) != 0 ? Pairs(depth) : RObject.Null.Attributes);
    }

    // The list grows as items are read, so a false length costs no memory.
    private T[] Many<T>(Func<T> item)
    {
        var items = new List<T>();
        for (var count = Integer(); items.Count != count;)
        {
            items.Add(item());
        }

        return [.. items];
    }

    private string? Text()
    {
        var (flags, length) = (Integer(), Integer());
        Require((Kind)flags == Kind.Characters, "a string is damaged");
        if (length == -1)
        {
            return null;
        }

        var bytes = Take(length);
        return ((flags & IsLatin1) == 0 && Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);
    }

    private int Integer() => BinaryPrimitives.ReadInt32BigEndian(Take(sizeof(int)));

    private ReadOnlySpan<byte> Take(int count)
    {
        Require(count >= 0 && count <= rest.Length, "it ends too soon");
        var taken = rest.Span[..count];
        rest = rest[count..];
        return taken;
    }
}
