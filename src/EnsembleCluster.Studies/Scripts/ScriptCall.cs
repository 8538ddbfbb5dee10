using System.Buffers.Binary;
using System.Text;
using EnsembleCluster.Engine.Kinds;
using static EnsembleCluster.Studies.Scripts.ScriptFailureException;

namespace EnsembleCluster.Studies.Scripts;

/// <summary>
/// One call of <c>simulate</c>, and the protocol of the drivers, which need no package to follow it.
/// <para>
/// A request is a line of tab-separated fields on standard input: the seed, the timeout or 0, and then for each
/// parameter its name, <c>one</c> or <c>list</c>, and its comma-separated items. An item is <c>i</c> and a whole
/// number, <c>f</c> and a hexadecimal float, <c>b</c> and 0 or 1, or <c>s</c> and UTF-8 in hexadecimal. Another
/// request is <c>load</c> and the names of packages, of which the driver loads those that it can.
/// </para>
/// <para>
/// The reply goes to a file, where nothing that is printed can get into it. Each field ends in a zero byte. The first
/// has a line for each piece of software that was newly loaded: its name, a tab and its version. Then come <c>ok</c>,
/// the bytes of all the numbers in hexadecimal, which no locale changes, each output's length with commas between, and
/// each name. The length of a single number is -1. Or else there come a status, a message and a place. The status is
/// <c>timeout</c>, <c>missing</c> for a file or module, <c>fault</c> for whatever else a machine can cause, or
/// <c>error</c>. The driver then prints a random mark. It replies in the same way once the script is loaded.
/// </para>
/// </summary>
/// <param name="Parameters">From <see cref="Encode(IReadOnlyDictionary{string, object})"/>.</param>
internal sealed record ScriptCall(int Seed, string Parameters, double? Timeout)
{
    private const int MostOutputs = 1_000;
    private const int LongestName = 100;

    public string Line => FormattableString.Invariant($"{Seed}\t{Timeout ?? 0}{Parameters}\n");

    public static string RequestToLoad(IEnumerable<string> packages) => $"load\t{string.Join('\t', packages)}\n";

    public static string Encode(IReadOnlyDictionary<string, object> parameters) => string.Concat(
        parameters.OrderBy(one => one.Key, StringComparer.Ordinal).Select(one => one.Value is object[] items
            ? $"\t{one.Key}\tlist\t,{string.Join(',', items.Select(Encode))}"
            : $"\t{one.Key}\tone\t,{Encode(one.Value)}"));

    /// <summary>Null unless the reply is a failure that its driver has described.</summary>
    public static ScriptFailureException? FailureIn(string[] reply) => reply switch
    {
        ["error", var message, var place] => Error(message, place),
        ["fault", var message, var place] => Fault(message, place),
        ["missing", var message, var place] => Missing(message, place),
        _ => null,
    };

    public ScriptFailureException TimedOut(string place) =>
        Fault($"The call ran past the timeout of {Timeout} s", place);

    /// <exception cref="ScriptFailureException">The reply is an error, or its names can't be used.</exception>
    public ScriptOutputs Read(string[] reply) => reply switch
    {
        ["timeout", _, var place] => throw TimedOut(place),
        ["ok", var numbers, var lengths, .. var names] => OutputsOf(
            NumbersOf(numbers),
            [.. lengths.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(length => int.Parse(length, null))],
            names),
        _ => throw FailureIn(reply) ?? Fault("The reply was cut short."),
    };

    private static ScriptOutputs OutputsOf(ReadOnlySpan<double> values, int[] lengths, string[] names)
    {
        if (names.Length != lengths.Length)
        {
            throw Error("An output's name holds a zero byte.");
        }

        CheckNames(names);
        List<NamedOutput> numbers = [];
        List<NamedVector> vectors = [];
        foreach (var (name, length) in names.Zip(lengths))
        {
            if (length < 0)
            {
                numbers.Add(new(name, values[0]));
            }
            else
            {
                vectors.Add(new(name, values[..length].ToArray()));
            }

            values = values[Math.Abs(length)..];
        }

        return new([.. numbers], [.. vectors]);
    }

    private static void CheckNames(string[] names)
    {
        if (names.Length is 0 or > MostOutputs)
        {
            throw Error($"simulate must return from 1 to {MostOutputs:N0} named numbers, not {names.Length:N0}.");
        }

        HashSet<string> seen = [];
        foreach (var name in names)
        {
            if (string.IsNullOrWhiteSpace(name) || name.Length > LongestName || Wording.Printable(name) != name)
            {
                throw Error($"An output needs a name of up to {LongestName} characters, not {Wording.Quote(name)}.");
            }

            if (!seen.Add(name))
            {
                throw Error($"Two outputs are named {Wording.Quote(name)}.");
            }
        }
    }

    private static string Encode(object item) => item switch
    {
        long whole => $"i{whole}",
        bool flag => flag ? "b1" : "b0",
        double number => "f" + Hexadecimal(number),
        _ => "s" + Convert.ToHexString(Encoding.UTF8.GetBytes((string)item)),
    };

    // R can misread the last bit of a decimal number.
    private static string Hexadecimal(double number)
    {
        var exponent = number == 0 ? 0 : Math.ILogB(number);
        var digits = (long)Math.ScaleB(Math.Abs(number), 52 - exponent);
        return $"{(number < 0 ? "-" : "")}0x{digits >> 52}.{digits & ((1L << 52) - 1):x13}p{exponent}";
    }

    // R's missing value is a NaN with bits of its own.
    private static double[] NumbersOf(string digits)
    {
        var bytes = Convert.FromHexString(digits);
        var numbers = new double[bytes.Length / sizeof(double)];
        for (var place = 0; place < numbers.Length; place++)
        {
            var number = BinaryPrimitives.ReadDoubleLittleEndian(bytes.AsSpan(place * sizeof(double)));
            numbers[place] = double.IsNaN(number) ? double.NaN : number;
        }

        return numbers;
    }
}
