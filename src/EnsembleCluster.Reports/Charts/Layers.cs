using Numbers = System.Collections.Generic.IReadOnlyList<double>;

namespace EnsembleCluster.Reports.Charts;

/// <summary>Something drawn on a chart. A value that is NaN or infinite is left out.</summary>
internal abstract record Layer
{
    /// <summary>Its entry in the legend. Layers with the same label share a colour throughout a figure.</summary>
    public string? Label { get; init; }

    /// <summary>Null takes the next colour for a new label, and blue for no label.</summary>
    public Hue? Hue { get; init; }

    /// <summary>The number that its label stands for. Such layers run from dark to light in its order.</summary>
    public double? Order { get; init; }

    /// <summary>The values that the horizontal axis must reach.</summary>
    public abstract IEnumerable<double> SpanX { get; }

    public abstract IEnumerable<double> SpanY { get; }

    /// <summary>For each drawn value that was given an interval, whether that is known.</summary>
    public virtual IEnumerable<bool> HasIntervals => [];

    protected static IEnumerable<bool> Known(Numbers values, Numbers ends) =>
        values.Zip(ends).Where(one => double.IsFinite(one.First)).Select(one => double.IsFinite(one.Second));
}

/// <summary>A curve, broken where a value is missing, with a band from Low to High if they are given.</summary>
internal sealed record Line(Numbers X, Numbers Y) : Layer
{
    public Numbers Low { get; init; } = [];

    public Numbers High { get; init; } = [];

    public bool Dashed { get; init; }

    public bool Markers { get; init; }

    public bool Thin { get; init; }

    /// <summary>Whether each value holds until the next point.</summary>
    public bool Stepped { get; init; }

    /// <summary>A value below this is drawn at it, since a log axis would leave out a 0.</summary>
    public double Floor { get; init; } = double.NegativeInfinity;

    public override IEnumerable<double> SpanX => X;

    public override IEnumerable<double> SpanY => Y.Concat(Low).Concat(High);

    public override IEnumerable<bool> HasIntervals => Known(Y, Low);
}

/// <summary>A scatter, with intervals in either direction. The more points, the smaller and fainter they are.</summary>
internal sealed record Points(Numbers X, Numbers Y) : Layer
{
    public Numbers Low { get; init; } = [];

    public Numbers High { get; init; } = [];

    public Numbers Left { get; init; } = [];

    public Numbers Right { get; init; } = [];

    /// <summary>Written beside the points, as far as there is room. An empty name writes nothing.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];

    public bool Hollow { get; init; }

    /// <summary>For dots that trace a shape, and so must be small and dark however many there are.</summary>
    public bool Fine { get; init; }

    public override IEnumerable<double> SpanX => X.Concat(Left).Concat(Right);

    public override IEnumerable<double> SpanY => Y.Concat(Low).Concat(High);

    /// <summary>Hollow points are for reference, and are no estimates.</summary>
    public override IEnumerable<bool> HasIntervals => Hollow ? [] : Known(Y, Low).Concat(Known(X, Left));
}

/// <summary>Faint lines between pairs of another layer's points, given by their places in it.</summary>
internal sealed record Connections(Points Ends, IReadOnlyList<(int From, int To)> Pairs) : Layer
{
    public override IEnumerable<double> SpanX => Ends.X;

    public override IEnumerable<double> SpanY => Ends.Y;
}

/// <summary>y = intercept + slope x across the whole chart. On a log axis, that variable is its base-10 log.</summary>
internal sealed record FitLine(double Intercept, double Slope) : Layer
{
    public bool Dashed { get; init; }

    public override IEnumerable<double> SpanX => [];

    public override IEnumerable<double> SpanY => [];
}

/// <summary>A straight mark across the chart: dashed grey for a reference, solid once it has a hue.</summary>
internal sealed record Rule(double Value, bool Vertical) : Layer
{
    public override IEnumerable<double> SpanX => Vertical ? [Value] : [];

    public override IEnumerable<double> SpanY => Vertical ? [] : [Value];

    public static Rule AtX(double x, string? label = null) => new(x, true) { Label = label };

    public static Rule AtY(double y, string? label = null) => new(y, false) { Label = label };
}

/// <summary>Bars from zero. Bar i covers Starts[i] to Ends[i] on the other axis.</summary>
internal sealed record Bars(Numbers Starts, Numbers Ends, Numbers Lengths) : Layer
{
    /// <summary>With High, the intervals of the lengths.</summary>
    public Numbers Low { get; init; } = [];

    public Numbers High { get; init; } = [];

    public bool Horizontal { get; init; }

    public override IEnumerable<double> SpanX => Horizontal ? Reach : Starts.Concat(Ends);

    public override IEnumerable<double> SpanY => Horizontal ? Starts.Concat(Ends) : Reach;

    public override IEnumerable<bool> HasIntervals => Known(Lengths, Low);

    private IEnumerable<double> Reach => [0, .. Lengths, .. Low, .. High];

    /// <summary>A histogram has one edge more than it has counts.</summary>
    public static Bars Histogram(Numbers edges, Numbers counts) =>
        new([.. edges.SkipLast(1)], [.. edges.Skip(1)], counts);
}

/// <summary>
/// Coloured cells: <c>Values[row][column]</c> covers EdgesY[row..row+1] and EdgesX[column..column+1].
/// </summary>
/// <param name="Quantity">The label of the colour scale, or null for no scale.</param>
internal sealed record HeatMap(Numbers EdgesX, Numbers EdgesY, IReadOnlyList<Numbers> Values, string? Quantity) : Layer
{
    public Shading Shading { get; init; }

    /// <summary>Words a cell's value, to be written in it where all cells have the room.</summary>
    public Func<double, string>? CellText { get; init; }

    /// <summary>The ends of the colour scale, so that panels can share one. NaN follows the data.</summary>
    public double Min { get; init; } = double.NaN;

    public double Max { get; init; } = double.NaN;

    public override IEnumerable<double> SpanX => EdgesX;

    public override IEnumerable<double> SpanY => EdgesY;

    /// <summary>The edges of equal bins, for a heat map or a histogram.</summary>
    public static double[] Edges(double from, double to, int bins) =>
        [.. Enumerable.Range(0, bins + 1).Select(edge => from + ((to - from) * edge / Math.Max(bins, 1)))];
}

internal enum Shading
{
    /// <summary>Viridis, from the least value to the greatest.</summary>
    Sequential,

    /// <summary>Vermilion below zero and blue above.</summary>
    Diverging,

    /// <summary>Counts behind other layers: white for none, and deepening blue with the square root.</summary>
    Density,
}
