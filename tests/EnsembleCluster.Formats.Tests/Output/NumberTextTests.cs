using System.Globalization;
using System.Text;
using CsCheck;
using EnsembleCluster.Engine.Output;

namespace EnsembleCluster.Formats.Tests.Output;

public class NumberTextTests
{
    [Theory]
    [InlineData(0.1, "0.1")]
    [InlineData(-0.0, "0")]
    [InlineData(-12.5, "-12.5")]
    [InlineData(0.0001, "0.0001")]
    [InlineData(0.00001, "1E-05")]
    [InlineData(-1.5e-30, "-1.5E-30")]
    [InlineData(999_999_999_999_999, "999999999999999")]
    [InlineData(1e21, "1E+21")]
    [InlineData(double.Epsilon, "5E-324")]
    [InlineData(double.NegativeInfinity, "-Infinity")]
    [InlineData(double.NaN, "")]
    public void A_number_is_written_as_tables_have_always_had_it(double number, string text) =>
        Assert.Equal(text, Written(number));

    [Fact]
    public void Any_number_has_the_text_that_the_runtime_gives()
    {
        var anyBits = Gen.Long.Select(BitConverter.Int64BitsToDouble).Where(double.IsFinite);
        var sizes = Gen.Select(Gen.Long, Gen.Int[-90, 0], (bits, twos) => Math.ScaleB(bits, twos));

        // These have few binary digits, so some lie halfway between two decimals.
        var singles = sizes.Select(number => (double)(float)number);
        var decimals = Gen.Select(Gen.Long, Gen.Int[0, 63], Gen.Int[-40, 5], (digits, shift, tens) =>
            double.Parse($"{digits >> shift}e{tens}", CultureInfo.InvariantCulture));

        Gen.OneOf(anyBits, sizes, singles, decimals).ForAll(AssertSameAround, cases: 30_000);
    }

    [Fact]
    public void So_have_the_powers_of_two_and_of_ten_and_their_neighbours()
    {
        for (var power = -1_074; power <= 1_023; power++)
        {
            AssertSameAround(Math.ScaleB(1, power));
            AssertSameAround(double.Parse($"1e{power / 3}", CultureInfo.InvariantCulture));
        }
    }

    private static void AssertSameAround(double middle)
    {
        foreach (var number in (double[])[Math.BitDecrement(middle), middle, Math.BitIncrement(middle)])
        {
            Assert.Equal(number == 0 ? "0" : number.ToString(CultureInfo.InvariantCulture), Written(number));
        }
    }

    private static string Written(double number)
    {
        Span<byte> text = stackalloc byte[NumberText.Room];
        return Encoding.ASCII.GetString(text[..NumberText.Write(number, text)]);
    }
}
