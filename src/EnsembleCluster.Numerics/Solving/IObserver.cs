namespace EnsembleCluster.Numerics.Solving;

/// <summary>Watches a course, and changes nothing in it.</summary>
internal interface IObserver
{
    /// <summary>Sees each step that is kept.</summary>
    void Observe(IStep step);

    /// <summary>
    /// Sees the values at the start, after each intervention or event and at the end. It must copy what it keeps.
    /// </summary>
    void Reach(double time, double[] values)
    {
    }
}

/// <summary>A step that was kept. A share of it, from 0 to <see cref="Share"/>, names a moment along it.</summary>
internal interface IStep
{
    double Time { get; }

    /// <summary>Of the whole step, as it was tried.</summary>
    double Length { get; }

    /// <summary>The part that stands: under 1 if a loss cut it short.</summary>
    double Share { get; }

    double End { get; }

    double Unit { get; }

    /// <summary>Whether its curve is the answer, so that solving it again would add nothing or be wrong.</summary>
    bool IsFinal => false;

    /// <summary>Whether neither the state nor an output changes along it.</summary>
    bool IsSteady => false;

    /// <summary>
    /// Whether noise shakes it. Its inside is then slow to read and has no curve, so a mean comes from its ends alone.
    /// </summary>
    bool IsRough => false;

    /// <summary>Its slots, with bounds between any two moments. Null if it is too rough to have any.</summary>
    IPath? Path => null;

    /// <summary>The variable behind each item of <see cref="Amounts"/>.</summary>
    ReadOnlySpan<int> AmountVariables { get; }

    /// <summary>The amounts in their unit, quickly, and with no regard to a loss within the step.</summary>
    ReadOnlySpan<double> Amounts(double share);

    /// <summary>Every variable's value.</summary>
    void Read(double share, Span<double> values);

    /// <summary>The share up to which, from a given one on, no amount is lost.</summary>
    double UnbrokenUntil(double from) => Share;

    /// <summary>The share up to which, from a given one on, the outputs neither jump nor change sharply.</summary>
    double OutputsAreSmoothUntil(double from);

    void Outputs(double share, Span<double> outputs);

    /// <summary>Widens a range to hold all that a sum of variables of one sort reaches along a rough step.</summary>
    (double Lowest, double Highest) Widen(ReadOnlySpan<int> variables, double lowest, double highest) =>
        throw new NotSupportedException();
}
