using EnsembleCluster.Ecology.Webs;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Studies.Webs;

namespace EnsembleCluster.Studies.Models;

/// <summary>
/// What a study adds to its kind's results: the measures of the web that it asks for, and then its model's outputs. A
/// replicate stores them after the kind's own values, and they are read from the end, so those can still grow.
/// </summary>
internal sealed class ModelOutputs
{
    private readonly string[] names;
    private readonly IReadOnlyList<WebMeasure> measures;

    /// <param name="equations">Null for the built-in equation.</param>
    /// <param name="measures">Those of <c>record.web</c>.</param>
    /// <param name="own">The kind's own results.</param>
    /// <param name="context">To warn of an output that has to be renamed.</param>
    /// <param name="hasRun">Tells a replicate that has a run, where some have none.</param>
    public ModelOutputs(
        StudyModel? equations,
        IReadOnlyList<WebMeasure> measures,
        DeclaredResults own,
        StudyContext? context,
        Func<double[], bool>? hasRun = null)
    {
        this.measures = measures;
        HasNoise = equations?.Checked.HasNoise == true;
        own = own.FollowedBy(MeasureColumns.Declare(measures, context));
        string Free(string name)
        {
            if (name is not ("replicate" or "failure") && !own.Has(name))
            {
                return name;
            }

            context?.Warn($"This study has a column {name} of its own, so the model's output is called output.{name}.");
            return $"output.{name}";
        }

        names = [.. equations?.Checked.Outputs.Select(output => Free(output.Name)) ?? []];
        Response Output(string name, int place) =>
            new(name, name, (_, values) => values[place]) { When = hasRun, IsOutput = true };
        Results = own.FollowedBy(new([.. names.Select(Output)]));
    }

    public IReadOnlyList<string> Names => names;

    /// <summary>Whether the model that they come from has noise.</summary>
    public bool HasNoise { get; }

    /// <summary>The kind's own, and then the added ones.</summary>
    public DeclaredResults Results { get; }

    private int Added => measures.Count + names.Length;

    /// <summary>What a replicate stores.</summary>
    /// <param name="outputs">The run's, or null for a replicate that has no run.</param>
    public double[] Join(double[] own, double[]? outputs, SurveyedWeb web) =>
        Added == 0 ? own : [.. own, .. measures.Select(web.Measure), .. outputs ?? names.Select(_ => double.NaN)];

    /// <summary>The kind's own part of the stored values.</summary>
    public double[] Own(double[] values) => Added == 0 ? values : values[..^Added];

    public ReadOnlySpan<double> In(double[] values) => values.AsSpan(values.Length - names.Length);

    public string? WhyNotPooledWith(ModelOutputs other) =>
        names.SequenceEqual(other.names) ? null : "their models have different outputs";
}
