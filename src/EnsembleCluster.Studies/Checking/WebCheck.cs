using EnsembleCluster.Engine.Checking;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Studies.Communities;
using EnsembleCluster.Studies.Communities.Choices;
using EnsembleCluster.Studies.Models;
using EnsembleCluster.Studies.Webs;

namespace EnsembleCluster.Studies.Checking;

/// <summary>Checks any study of a web's dynamics: its responses, a model's outputs, and the kind's details.</summary>
internal abstract class WebCheck(CommunitySettings settings, ModelOutputs outputs) : EquationCheck(settings.Solver)
{
    public sealed override bool IsNoisy => outputs.HasNoise;

    protected ModelOutputs Outputs => outputs;

    public sealed override double[] MeasureNoise(Position position, CancellationToken cancellation)
    {
        if (outputs.Names.Count == 0)
        {
            return [];
        }

        var (community, run) = RunAt(position);
        return OutputNoise.Of(community, run, settings.RunLength(), cancellation);
    }

    public sealed override IEnumerable<Reading> Read(Position position, double[] values, double[] noise)
    {
        var own = outputs.Own(values);
        var firstOutput = outputs.Results.Responses.Length - outputs.Names.Count;
        var responses = outputs.Results.Responses.Select((response, place) =>
        {
            var reading = new Reading(response.Name, response.Of(position, values));
            return place < firstOutput
                ? Describe(reading, own)
                : reading with { Noise = noise.ElementAtOrDefault(place - firstOutput) };
        });
        var inPart = PartOf(position) is { } part
            ? responses.Skip(firstOutput).Select(output => output with { Part = part })
            : [];

        // An output may have the name of a detail, which is no column.
        var details = Details(position, own).Select(
            detail => outputs.Names.Contains(detail.Name) ? detail with { Name = $"study.{detail.Name}" } : detail);
        var solved = responses.Where(response => !MeasureColumns.Has(settings.Record.Web, response.Name));
        return [.. solved, .. inPart, .. details];
    }

    protected static Reading Event(string name, double value, string? part = null) =>
        new(name, value) { Part = part, IsEvent = true };

    /// <summary>The run that a replicate is, or starts from.</summary>
    protected abstract (Community Community, long Run) RunAt(Position position);

    /// <summary>The replicate's part of the study, if each part has its own means of the outputs.</summary>
    protected virtual string? PartOf(Position position) => null;

    /// <summary>Says of one of the kind's own responses what its noise is, or that it is an event.</summary>
    protected virtual Reading Describe(Reading response, double[] values) => response with { IsEvent = true };

    /// <summary>The solved numbers that reach the summary without being responses.</summary>
    protected abstract IEnumerable<Reading> Details(Position position, double[] values);
}
