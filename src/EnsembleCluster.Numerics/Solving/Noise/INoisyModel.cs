namespace EnsembleCluster.Numerics.Solving.Noise;

/// <summary>Which noise a problem has, and where it acts.</summary>
/// <param name="Variables">How many of the problem's variables come before those that stand for noise.</param>
/// <param name="Loads">The entries of the matrix g that may be other than 0, in the order of their noises.</param>
internal sealed record NoiseLayout(int Variables, NoiseSource[] Whites, NoiseSource[] Reds, NoiseLoad[] Loads)
{
    /// <summary>The shortest correlation time of any noise that is read between events, or infinity.</summary>
    public required double BriefestTime { get; init; }

    public bool IsSilent => Loads.Length == 0 && Reds.Length == 0;

    /// <summary>The loads again, in stretches that vectors can take.</summary>
    public LoadRun[] Runs { get; } = LoadRun.AllIn(Loads);
}

/// <summary>Loads on consecutive variables, of one noise that they share or of consecutive noises.</summary>
/// <param name="Place">Of the first, in <see cref="NoiseLayout.Loads"/>.</param>
internal readonly record struct LoadRun(int Place, int Variable, int White, int Count, bool IsShared)
{
    public static LoadRun[] AllIn(NoiseLoad[] loads)
    {
        List<LoadRun> runs = [];
        for (var place = 0; place < loads.Length; place += runs[^1].Count)
        {
            var (variable, white) = loads[place];
            var isShared = place + 1 < loads.Length && loads[place + 1].White == white;
            var count = 1;
            while (place + count < loads.Length
                && loads[place + count] == new NoiseLoad(variable + count, isShared ? white : white + count))
            {
                count++;
            }

            runs.Add(new(place, variable, white, count, isShared));
        }

        return [.. runs];
    }
}

/// <param name="White">Its place in <see cref="NoiseLayout.Whites"/>.</param>
internal readonly record struct NoiseLoad(int Variable, int White);

/// <summary>
/// Itô's equations dx = f dt + g dW, for one course. A state holds the logarithm of each amount, whose f and g are
/// given for each unit of the amount. It holds the value of each red noise too, and 0 for each white one.
/// </summary>
internal unsafe interface INoisyModel : IDisposable
{
    NoiseLayout Layout { get; }

    /// <summary>Whether g depends on neither the clock nor the state.</summary>
    bool HasSteadyLoads { get; }

    /// <summary>Fixes the switches in g for a step that starts here, as Itô's reading asks.</summary>
    void Hold(double clock, ReadOnlySpan<double> state);

    /// <summary>Gives f. Both are <see cref="NoisePoint.Vectors"/>, and what follows f is left undefined.</summary>
    void Drift(double clock, double* state, double* drift);

    /// <summary>Gives g, and Itô's drift less Stratonovich's, which is half of g's slope along g.</summary>
    /// <param name="step">Gives a scale to a variable that is at 0.</param>
    void Loads(double clock, ReadOnlySpan<double> state, double step, Span<double> loads, Span<double> excess);

    void Outputs(double clock, ReadOnlySpan<double> state, Span<double> outputs);

    /// <summary>What time puts in the way of the rates and the outputs, over a stretch that starts here.</summary>
    Sighting Foresee(double clock, ReadOnlySpan<double> state, double length);

    /// <summary>Whether a plain variable's rate is in proportion to it, so that any depth matters.</summary>
    bool IsProportional(int variable);

    string NameOf(int variable);
}
