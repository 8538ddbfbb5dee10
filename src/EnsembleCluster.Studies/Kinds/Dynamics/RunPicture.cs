namespace EnsembleCluster.Studies.Kinds.Dynamics;

/// <summary>
/// What the report draws of one run. Only the first runs of a design point have one, and each part is empty where it
/// was not wanted. A part has a list for each drawn state, and its times count from the start.
/// </summary>
/// <param name="Turns">The values at which the state turned, in the closing window.</param>
/// <param name="OnGrid">Its values at even times.</param>
/// <param name="Path">Its values at <paramref name="PathTimes"/>.</param>
/// <param name="Orbit">The first states' values at shared times, from the start.</param>
/// <param name="Closing">The same, in the closing window.</param>
internal sealed record RunPicture(
    double[][] Turns, double[][] OnGrid, double[][] PathTimes, double[][] Path, double[][] Orbit, double[][] Closing)
{
    private const int Parts = 6;

    public static RunPicture None { get; } = new([], [], [], [], [], []);

    /// <summary>As it is stored: each part and each list follows its length.</summary>
    public double[] Numbers => field ??= Flattened();

    /// <summary>Whether any part of the picture that starts at this place is there.</summary>
    public static bool IsIn(double[] values, int place) => values.AsSpan(place, Parts).ContainsAnyExcept(0);

    /// <summary>Whatever follows the picture is passed over.</summary>
    public static RunPicture Read(double[] values, int place)
    {
        double[] List()
        {
            var start = place + 1;
            place = start + (int)values[place];
            return values[start..place];
        }

        double[][] Part() => [.. Enumerable.Range(0, (int)values[place++]).Select(_ => List())];
        return new(Part(), Part(), Part(), Part(), Part(), Part());
    }

    private double[] Flattened()
    {
        List<double> values = [];
        foreach (var part in (double[][][])[Turns, OnGrid, PathTimes, Path, Orbit, Closing])
        {
            values.Add(part.Length);
            foreach (var list in part)
            {
                values.Add(list.Length);
                values.AddRange(list);
            }
        }

        return [.. values];
    }
}
