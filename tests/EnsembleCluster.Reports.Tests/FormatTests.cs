using EnsembleCluster.Reports.Pages;

namespace EnsembleCluster.Reports.Tests;

public class FormatTests
{
    [Theory]
    [InlineData(0.65349, "0.653")]
    [InlineData(-0.5, "−0.500")]
    [InlineData(0.99996, "1.00")]
    [InlineData(3086.4, "3,086")]
    [InlineData(1.2e-7, "1.20 × 10⁻⁷")]
    [InlineData(-4.567e12, "−4.57 × 10¹²")]
    [InlineData(-0.0, "0")]
    [InlineData(double.NaN, "–")]
    public void Numbers_have_three_significant_digits(double value, string text) =>
        Assert.Equal(text, Format.Number(value));

    [Fact]
    public void A_value_that_rounds_to_zero_has_no_sign() => Assert.Equal("0.00", Format.Fixed(-0.001, 2));

    [Theory]
    [InlineData(0.0321, "0.032")]
    [InlineData(0, "< 0.0001")]
    [InlineData(double.NaN, "–")]
    public void A_P_value_is_never_zero(double p, string text) => Assert.Equal(text, Format.P(p));
}
