using EnsembleCluster.Reports.Charts;

namespace EnsembleCluster.Reports.Drawing;

internal sealed record DrawnFigure(Figure Figure, int Width, int Height, byte[] Svg, byte[] Png, bool HasEveryLetter)
{
    public string SvgPath => $"figures/{Figure.Name}.svg";

    public string PngPath => $"figures/{Figure.Name}.png";

    public (string Path, byte[] Bytes)[] Files => [(SvgPath, Svg), (PngPath, Png)];

    /// <summary>
    /// The PNG looks the same whatever fonts the reader has. Where it lacks letters, theirs may do better.
    /// </summary>
    public string DataUrl => HasEveryLetter
        ? $"data:image/png;base64,{Convert.ToBase64String(Png)}"
        : $"data:image/svg+xml;base64,{Convert.ToBase64String(Svg)}";

    public static DrawnFigure Of(Figure figure)
    {
        using var picture = new Picture(figure);
        return new(figure, picture.Width, picture.Height, picture.ToSvg(), picture.ToPng(), picture.HasEveryLetter);
    }
}
