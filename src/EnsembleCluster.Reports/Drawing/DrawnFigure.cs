using EnsembleCluster.Reports.Charts;

namespace EnsembleCluster.Reports.Drawing;

internal sealed record DrawnFigure(Figure Figure, int Width, int Height, byte[] Svg, byte[] Png)
{
    // Thousands of marks make a page slow to scroll.
    private const int LargestSvgInPage = 400_000;

    public string SvgPath => $"figures/{Figure.Name}.svg";

    public string PngPath => $"figures/{Figure.Name}.png";

    public (string Path, byte[] Bytes)[] Files => [(SvgPath, Svg), (PngPath, Png)];

    public string DataUrl => Svg.Length <= LargestSvgInPage
        ? $"data:image/svg+xml;base64,{Convert.ToBase64String(Svg)}"
        : $"data:image/png;base64,{Convert.ToBase64String(Png)}";

    public static DrawnFigure Of(Figure figure)
    {
        using var picture = new Picture(figure);
        return new(figure, picture.Width, picture.Height, picture.ToSvg(), picture.ToPng());
    }
}
