namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// A border that the state is on, with every switch that flips there: <c>B > 0.6</c> and <c>B / 2 ≤ 0.3</c> are one
/// threshold. Its upper side is that of its first switch.
/// </summary>
internal sealed class Surface(Borderline first)
{
    private readonly List<(Borderline One, bool IsReversed)> members = [(first, false)];

    public Borderline First => first;

    public IEnumerable<Borderline> Members => members.Select(member => member.One);

    /// <summary>How far rounding may move its first switch's argument, at the state's present size.</summary>
    public double Blur { get; set; } = first.Blur;

    /// <summary>The share of the time for which the upper side's rates hold.</summary>
    public double Share { get; set; }

    /// <summary>Whether neither side's rates lead to the other side.</summary>
    public bool IsIdle { get; set; }

    public bool IsSliding => Share is > 0 and < 1;

    /// <summary>Sorts switches by surface. They share one if their arguments' gradients are parallel.</summary>
    /// <param name="slopes">For each of the switches, its argument's slopes in two unrelated directions.</param>
    public static List<Surface> Of(List<Borderline> borderline, (double One, double Other)[] slopes)
    {
        List<(Surface Surface, double One, double Other)> found = [];

        // An argument that nothing can move, such as a lost species' biomass, has no surface to cross.
        foreach (var (switched, (one, other)) in borderline.Zip(slopes).Where(pair => pair.Second != (0, 0)))
        {
            var alike = found.FindIndex(known =>
                Math.Abs((one * known.Other) - (other * known.One)) < 1e-7 * Math.Abs(one * known.Other));
            if (alike < 0)
            {
                found.Add((new(switched), one, other));
            }
            else
            {
                found[alike].Surface.members.Add((switched, (one > 0) != (found[alike].One > 0)));
            }
        }

        return [.. found.Select(known => known.Surface)];
    }

    public void Set(double[] levels, bool isUpper)
    {
        foreach (var (one, isReversed) in members)
        {
            levels[one.Switch] = one.LevelBelow + (isUpper != isReversed ? 1 : 0);
        }
    }
}
